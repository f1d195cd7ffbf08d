package org.cabs.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.CellSummaries;
import org.cabs.numeric.Cholesky;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.SymmetricEigen;
import org.cabs.numeric.Vectors;

/**
 * Makes the components of a spectral matrix uncorrelated in one stratum. Neighbouring EEG leads
 * differ between people in much the same way, and would otherwise count as independent evidence.
 *
 * <p>Each coefficient is standardised, multiplied by the symmetric inverse root of the components'
 * correlation matrix, and given its scale back. That root keeps each component as near to itself as
 * can be, and favours none (Kessy, Lewin and Strimmer 2018). One matrix serves all orders. It rests
 * on all of them, so it is taken as known.
 */
final class Sphering {
  /** Keeps a coefficient in which no recordings differ from being divided by zero. */
  private static final double LEAST_VARIANCE = 1e-6;

  private final int count;

  /** By component and order. */
  private final double[][] deviations;

  /** These three are by rows. */
  private final double[] correlation;

  private final double[] root;
  private final double[] inverseRoot;

  /**
   * Takes noise by component, observation and order.
   *
   * @param weights those of the observations
   */
  private Sphering(List<double[][]> noise, double[] weights) {
    count = noise.size();
    int size = noise.get(0)[0].length;
    deviations = new double[count][size];
    correlation = new double[count * count];
    double[] emphasis = new double[size];
    // The prior puts most of an effect into the low orders, so their correlation matters most.
    Arrays.setAll(emphasis, k -> 1.0 / Math.max(1, k));
    double[] shares = MathArrays.normalizeArray(weights, 1);
    double[] orderShares = MathArrays.normalizeArray(emphasis, 1);
    double observations = 1 / (StatUtils.sumSq(shares) * StatUtils.sumSq(orderShares));
    // One uncorrelated observation for each component keeps a small study's estimate regular.
    double trust = observations / (observations + count);
    for (int k = 0; k < size; k++) {
      Interruption.check();
      double[] scatter = new double[count * count];
      double[] values = new double[count];
      for (int i = 0; i < shares.length; i++) {
        for (int g = 0; g < count; g++) {
          values[g] = noise.get(g)[i][k];
        }
        Vectors.addOuter(scatter, shares[i], values);
      }
      for (int g = 0; g < count; g++) {
        deviations[g][k] = Math.sqrt(scatter[g * count + g] + LEAST_VARIANCE);
      }
      for (int i = 0; i < scatter.length; i++) {
        correlation[i] +=
            trust
                * orderShares[k]
                * scatter[i]
                / (deviations[i / count][k] * deviations[i % count][k]);
      }
    }
    IntStream.range(0, count).forEach(g -> correlation[g * count + g] = 1);
    SymmetricEigen eigen = SymmetricEigen.of(correlation.clone(), count);
    root = eigen.power(0.5);
    inverseRoot = eigen.power(-0.5);
  }

  /** Learns from how the recordings' means lie about their average. */
  static Sphering ofMeans(List<Residuals> components) {
    double[] weights = leastWeights(components, SubjectWeights::between);
    double[] shares = MathArrays.normalizeArray(weights, 1);
    List<double[][]> noise = new ArrayList<>();
    for (Residuals component : components) {
      double[][] means = component.tier().means();
      double[] centre = new double[means[0].length];
      Vectors.addRows(centre, shares, means, means.length, centre.length);
      noise.add(
          Arrays.stream(means)
              .map(mean -> MathArrays.ebeSubtract(mean, centre))
              .toArray(double[][]::new));
    }
    return new Sphering(noise, weights);
  }

  /** Learns from the recordings' own changes, with the emphasis on slow ones. */
  static Sphering ofChanges(List<Residuals> components) {
    double[] ofRows = leastWeights(components, SubjectWeights::within);
    int each = components.get(0).cosines()[0].length;
    double[] weights = new double[ofRows.length * each];
    Arrays.setAll(weights, i -> ofRows[i / each] * Residuals.emphasis(i % each));
    return new Sphering(
        components.stream()
            .map(
                own ->
                    Arrays.stream(own.cosines()).flatMap(Arrays::stream).toArray(double[][]::new))
            .toList(),
        weights);
  }

  private static double[] leastWeights(
      List<Residuals> components, Function<SubjectWeights, double[]> stratum) {
    double[] least = stratum.apply(components.get(0).weights()).clone();
    for (Residuals component : components) {
      double[] own = stratum.apply(component.weights());
      Arrays.setAll(least, row -> Math.min(least[row], own[row]));
    }
    return least;
  }

  /** Returns the uncorrelated components' summaries. */
  List<CellSummaries> apply(List<Residuals> components) {
    Tier any = components.get(0).tier();
    double[][][][] values = new double[count][any.size()][any.cells().count()][];
    for (int row = 0; row < any.size(); row++) {
      Interruption.check();
      for (int c = 0; c < any.cells().count(); c++) {
        double[][] mixed = mix(inverseRoot, completed(components, row, c));
        for (int g = 0; g < count; g++) {
          values[g][row][c] = mixed[g];
        }
      }
    }
    return Arrays.stream(values).map(own -> new CellSummaries(any.cells().edges(), own)).toList();
  }

  /**
   * Returns a cell's values by component. Those in a gap of one channel have no noise, so they get
   * the noise that the seen ones predict. The seen ones would otherwise come out too noisy.
   */
  private double[][] completed(List<Residuals> components, int row, int cell) {
    double[][] values = new double[count][];
    Arrays.setAll(values, g -> components.get(g).tier().cells().values()[row][cell].clone());
    double[] shares =
        components.stream()
            .mapToDouble(own -> own.tier().courses().get(row).shares()[cell])
            .toArray();
    int[] seen = IntStream.range(0, count).filter(g -> shares[g] > 0).toArray();
    if (seen.length == 0 || seen.length == count) {
      return values;
    }
    double[] part = new double[seen.length * seen.length];
    Arrays.setAll(part, i -> correlation[seen[i / seen.length] * count + seen[i % seen.length]]);
    Cholesky factor = new Cholesky(part, seen.length);
    double[] noise = new double[seen.length];
    for (int k = 0; k < values[0].length; k++) {
      for (int i = 0; i < seen.length; i++) {
        int g = seen[i];
        noise[i] =
            components.get(g).byCell()[row][cell][k] / Math.sqrt(shares[g]) / deviations[g][k];
      }
      double[] solved = factor.solveTransposed(factor.solve(noise));
      for (int g = 0; g < count; g++) {
        for (int i = 0; shares[g] == 0 && i < seen.length; i++) {
          values[g][k] += deviations[g][k] * correlation[g * count + seen[i]] * solved[i];
        }
      }
    }
    return values;
  }

  /** Takes one spectrum of each uncorrelated component, and returns those of the original ones. */
  double[][] undo(double[][] spectra) {
    return mix(root, spectra);
  }

  private double[][] mix(double[] matrix, double[][] spectra) {
    double[][] standard = new double[count][];
    Arrays.setAll(standard, g -> MathArrays.ebeDivide(spectra[g], deviations[g]));
    double[][] mixed = new double[count][];
    for (int g = 0; g < count; g++) {
      double[] sum = new double[standard[g].length];
      Vectors.addRows(
          sum, Arrays.copyOfRange(matrix, g * count, (g + 1) * count), standard, count, sum.length);
      mixed[g] = MathArrays.ebeMultiply(sum, deviations[g]);
    }
    return mixed;
  }
}
