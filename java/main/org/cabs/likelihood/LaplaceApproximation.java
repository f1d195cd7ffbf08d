package org.cabs.likelihood;

import java.util.Arrays;
import org.cabs.numeric.Gaussian;
import org.cabs.numeric.Vectors;

/**
 * A block's log likelihood as a quadratic around its penalised mode. It gives a normal proposal for
 * the coefficients at any τ², a proposal for τ², and Laplace's approximation of the block's
 * evidence (Tierney and Kadane 1986). It depends on the block's data alone, so caching it cannot
 * change a draw.
 */
public final class LaplaceApproximation {
  /** Ends a search that does not converge. Its proposals are then poor, but still valid. */
  private static final int MAX_STEPS = 60;

  /** The line search gives up at about a 2,000th of Newton's step. */
  private static final int MAX_HALVINGS = 12;

  /** The search stops when a full step promises less gain than this. */
  private static final double SMALL_GAIN = 0.15;

  private final SplinePrior prior;
  private final int size;
  private final double[] gradient;
  private final double[] information;

  /** The gradient of the quadratic at zero. */
  private final double[] linear;

  private double[] centre;
  private double value;
  private double smoothing;
  private final SmoothingProposal smoothingProposal;
  private final LevelTilt tilt;
  private final double logEvidence;

  /** Finds the mode by Newton's method, with τ² following the fixed point of MacKay (1992). */
  public LaplaceApproximation(BlockLikelihood likelihood, SplinePrior prior) {
    this.prior = prior;
    size = prior.size();
    gradient = new double[size];
    information = new double[size * size];
    linear = new double[size];
    Coverage seen = likelihood.coverage();
    start(likelihood, seen.samples());
    Gaussian posterior = quadratic();
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] white = posterior.whiten(centre);
      if (0.5 * Vectors.dot(white, white) < Math.max(SMALL_GAIN, likelihood.trustedGain())) {
        break;
      }
      boolean improved = lineSearch(likelihood, posterior.mean());
      posterior = quadratic();
      if (!improved) {
        break;
      }
    }
    double[] white = posterior.whiten(centre);
    double confirmed = likelihood.confirm(centre, value);
    double[] curvatures = new double[size];
    double[] slopes = new double[size];
    for (int b = 1; b < size; b++) {
      curvatures[b] = curvature(b);
      slopes[b] = gradient[b] + curvatures[b] * centre[b];
    }
    smoothingProposal = new SmoothingProposal(prior, curvatures, slopes);
    double levelSquares = likelihood.levelSquares(centre);
    tilt =
        levelSquares > 0 ? new LevelTilt(centre, levelSquares, seen.subjects(), posterior) : null;
    // A search that failed must not claim the gain that its quadratic promises.
    double promised = 0.5 * Vectors.dot(white, white);
    double gain =
        promised < Math.max(1, likelihood.trustedGain())
            ? promised + new CoefficientProposal(posterior, tilt).logTiltFactor()
            : 0;
    double evidence =
        confirmed
            + prior.logDensity(centre, smoothing)
            + gain
            - posterior.logDensityOfWhite(new double[size])
            + Math.min(smoothingProposal.logMeanOver(smoothing), 0);
    logEvidence = Double.isFinite(evidence) ? evidence : value - seen.samples();
  }

  /** Returns the approximate log of the likelihood's mean over the prior. It is finite. */
  public double logEvidence() {
    return logEvidence;
  }

  /** Returns the coefficients at the mode. */
  public double[] mode() {
    return centre.clone();
  }

  /** Returns the τ² that goes with the mode. */
  public double modeSmoothing() {
    return smoothing;
  }

  /** Returns an approximation of the posterior of τ². */
  public SmoothingProposal smoothingProposal() {
    return smoothingProposal;
  }

  /** Returns the closest approximation of the coefficients' posterior given τ². */
  public CoefficientProposal given(double smoothingVariance) {
    return new CoefficientProposal(normalGiven(smoothingVariance), tilt);
  }

  /** Returns the normal approximation of the coefficients' posterior given τ². */
  public Gaussian normalGiven(double smoothingVariance) {
    Gaussian posterior = penalised(information.clone(), smoothingVariance);
    // Where the likelihood is not concave, only a τ² as small as the mode's is sure to make it so.
    return posterior != null ? posterior : penalised(information.clone(), smoothing);
  }

  private Gaussian penalised(double[] precision, double smoothingVariance) {
    for (int b = 0; b < size; b++) {
      precision[b * size + b] += prior.precision(b, smoothingVariance);
    }
    return Gaussian.of(precision, linear);
  }

  private void start(BlockLikelihood likelihood, double samples) {
    double[] raw = Cepstrum.of(likelihood.autocovariances(size), size);
    centre = raw.clone();
    smoothing = prior.clamp(prior.roughness(raw) / prior.basisCount());
    double curvature = samples / 4;
    for (int round = 0; round < 4; round++) {
      double fitted = 0;
      for (int b = 1; b < size; b++) {
        double share = curvature / (curvature + prior.precision(b, smoothing));
        centre[b] = share * raw[b];
        fitted += share;
      }
      smoothing = prior.clamp(prior.roughness(centre) / fitted);
    }
    for (int b = 1; b < size; b++) {
      // What shrinking leaves unwhitened raises the variance of the prediction errors.
      centre[0] += 0.25 * (raw[b] - centre[b]) * (raw[b] - centre[b]);
    }
    value = likelihood.expand(centre, gradient, information);
    // A gradient this steep in α means errors of twice the variance that the guess promised.
    if (!Double.isFinite(value) || gradient[0] > samples / 2) {
      Arrays.fill(centre, 0);
      centre[0] = Math.log(likelihood.autocovariances(1)[0]);
      value = likelihood.expand(centre, gradient, information);
    }
    if (!Double.isFinite(value)) {
      throw new ArithmeticException(
          "The likelihood of a stretch cannot be computed. Check for flat stretches, and for"
              + " series on very different scales.");
    }
  }

  /** Updates τ² and the quadratic's linear term for the current centre. */
  private Gaussian quadratic() {
    for (int round = 0; round < 2; round++) {
      double fitted = 0;
      double roughness = 0;
      for (int b = 1; b < size; b++) {
        double curvature = curvature(b);
        double variance = 1 / (curvature + prior.precision(b, smoothing));
        double estimate = variance * (gradient[b] + curvature * centre[b]);
        fitted += curvature * variance;
        roughness += SplinePrior.penalty(b) * estimate * estimate;
      }
      smoothing = prior.clamp(Math.min(roughness / fitted, 2 * smoothing));
    }
    updateLinear();
    Gaussian posterior = penalised(information.clone(), smoothing);
    if (posterior == null) {
      // Fisher's information, at the errors' present variance, is always positive.
      double scale = Math.max(information[0], 0);
      Arrays.fill(information, 0);
      for (int b = 0; b < size; b++) {
        information[b * size + b] = b == 0 ? scale : scale / 2;
      }
      updateLinear();
      posterior = penalised(information.clone(), smoothing);
    }
    return posterior;
  }

  /** Away from the mode the observed curvature can vanish; a quarter of Fisher's is the floor. */
  private double curvature(int order) {
    return Math.max(information[order * size + order], Math.max(information[0], 0) / 8);
  }

  private void updateLinear() {
    for (int b = 0; b < size; b++) {
      linear[b] = gradient[b] + Vectors.dot(centre, 0, information, b * size, size);
    }
  }

  /** Moves the centre towards a target, halving the step until the penalised likelihood rises. */
  private boolean lineSearch(BlockLikelihood likelihood, double[] target) {
    double objective = value - 0.5 * prior.squares(centre, smoothing);
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
      double reached = likelihood.expand(target, gradient, information);
      if (Double.isFinite(reached)
          && reached - 0.5 * prior.squares(target, smoothing) > objective) {
        centre = target;
        value = reached;
        return true;
      }
      for (int b = 0; b < size; b++) {
        target[b] = 0.5 * (target[b] + centre[b]);
      }
    }
    value = likelihood.expand(centre, gradient, information);
    return false;
  }
}
