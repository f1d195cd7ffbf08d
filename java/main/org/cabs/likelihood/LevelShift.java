package org.cabs.likelihood;

/**
 * What level shifts add to a log likelihood, with the factor λ summed out.
 *
 * @param logGain the log of the prior mean of λ^(−subjects/2) exp(Q₀(1 − 1/λ)/2)
 * @param removedShare the posterior mean of 1 − 1/λ: twice the gain's derivative in Q₀
 */
public record LevelShift(double logGain, double removedShare) {
  /** The effect when levels may not shift. */
  public static final LevelShift NONE = new LevelShift(0, 0);

  /** λ reaches 4⁸, at which a level's standard deviation is 256 times the usual one. */
  private static final int POWERS = 8;

  /** Each step of λ doubles the level's standard deviation. */
  private static final double LOG_FOUR = Math.log(4);

  /** Half of the prior says that the levels do not shift. */
  private static final double LOG_PRIOR_OF_ONE = Math.log(1.0 / 2);

  /** The other values of λ share the other half evenly. */
  private static final double LOG_PRIOR_OF_OTHERS = Math.log(1.0 / 16);

  /** Sums over λ = 1, 4, …, 4⁸, given Q₀ summed over the subjects that share λ. */
  public static LevelShift of(double levelSquares, int subjects) {
    double[] logs = new double[POWERS + 1];
    logs[0] = LOG_PRIOR_OF_ONE;
    double largest = logs[0];
    double inverse = 1;
    for (int k = 1; k <= POWERS; k++) {
      inverse /= 4;
      logs[k] =
          LOG_PRIOR_OF_OTHERS + 0.5 * (levelSquares * (1 - inverse) - subjects * k * LOG_FOUR);
      largest = Math.max(largest, logs[k]);
    }
    double total = 0;
    double removed = 0;
    inverse = 1;
    for (double log : logs) {
      double weight = log > largest - 30 ? Math.exp(log - largest) : 0;
      total += weight;
      removed += weight * (1 - inverse);
      inverse /= 4;
    }
    return new LevelShift(largest + Math.log(total), removed / total);
  }
}
