package org.cabs.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.likelihood.Block;
import org.cabs.partition.Cuts;

/**
 * Computes {@code tiny-posterior.csv} from {@code tiny-data.csv}, with none of the engine's
 * arithmetic. It lists every partition. In each block it integrates α in closed form, sums over λ,
 * and integrates the two cosines and τ² by quadrature. After {@code mvn test-compile}, {@link
 * #main} prints the file.
 */
public final class TinyPosterior {
  /** The step of the quadrature. A finer one moves no probability by more than 0.00002. */
  private static final double STEP = 0.2;

  /** Nodes are evenly spaced in asinh(β/this), since a small τ² puts a spike this wide at zero. */
  private static final double SPIKE_WIDTH = 0.02;

  /** The largest β₁, far beyond the likelihood of any block. β₂ has half the prior's scale. */
  private static final double LARGEST_COSINE = 6;

  private static final int SMOOTHING_NODES = 200;

  /** A sum over this many frequencies stands for the spectrum's integral at lags up to 60. */
  private static final int FREQUENCIES = 128;

  /** λ is 4 to the power 0 to 8. */
  private static final int LEVEL_FACTORS = 9;

  private final boolean exact;
  private final double[][] series = Tiny.series();
  private final Map<Cuts, Double> times = MonteCarlo.prior(Tiny.PLANE.time());
  private final Map<Cuts, Double> groupings = MonteCarlo.prior(Tiny.PLANE.covariate());

  /** Each block's likelihood, integrated over all but λ, for each λ. */
  private final Map<Block, double[]> evidences = new HashMap<>();

  /** The periodograms of single subjects' stretches. */
  private final Map<Block, double[]> periodograms = new HashMap<>();

  /** D, Q and Q₀ of the manual, at α = 0. */
  private record Terms(double determinant, double squares, double levelSquares) {}

  private TinyPosterior(boolean exact) {
    this.exact = exact;
    double meanSquare =
        StatUtils.sumSq(MathArrays.concatenate(series)) / (series.length * length());
    Arrays.setAll(series, l -> MathArrays.scale(1 / Math.sqrt(meanSquare), series[l]));
    for (Cuts time : times.keySet()) {
      for (Cuts grouping : groupings.keySet()) {
        blocks(time, grouping).forEach(block -> evidences.put(block, new double[LEVEL_FACTORS]));
      }
    }
    int last = (int) (Math.log(2 * LARGEST_COSINE / SPIKE_WIDTH) / STEP);
    for (int i = -last; i <= last; i++) {
      for (int j = -last; j <= last; j++) {
        double[] shape = {0, node(i), node(j) / 2};
        addNode(shape, cosinePrior(shape) * width(i) * width(j) / 2);
      }
    }
  }

  public static void main(String[] arguments) {
    System.out.println("likelihood,level_shifts,axis,segments,probability");
    probabilities()
        .forEach((row, value) -> System.out.printf(Locale.ROOT, "%s,%.4f%n", row, value));
  }

  /** Returns the file's last column, by its other columns joined with commas. */
  static Map<String, Double> probabilities() {
    Map<String, Double> rows = new LinkedHashMap<>();
    for (String likelihood : List.of("whittle", "exact")) {
      TinyPosterior posterior = new TinyPosterior(likelihood.equals("exact"));
      posterior.addRows(rows, likelihood + ",FALSE,", false);
      posterior.addRows(rows, likelihood + ",TRUE,", true);
    }
    return rows;
  }

  private void addRows(Map<String, Double> rows, String prefix, boolean levelShifts) {
    double[] inTime = new double[Tiny.PLANE.time().maxSegments()];
    double[] inCovariate = new double[Tiny.PLANE.covariate().maxSegments()];
    for (Cuts time : times.keySet()) {
      for (Cuts grouping : groupings.keySet()) {
        double weight = times.get(time) * groupings.get(grouping);
        for (Block block : blocks(time, grouping)) {
          double[] byFactor = evidences.get(block);
          weight *=
              levelShifts
                  ? byFactor[0] / 2 + StatUtils.sum(byFactor, 1, LEVEL_FACTORS - 1) / 16
                  : byFactor[0];
        }
        inTime[time.segments() - 1] += weight;
        inCovariate[grouping.segments() - 1] += weight;
      }
    }
    addShares(rows, prefix + "time,", inTime);
    addShares(rows, prefix + "covariate,", inCovariate);
  }

  private static void addShares(Map<String, Double> rows, String prefix, double[] byCount) {
    for (int i = 0; i < byCount.length; i++) {
      rows.put(prefix + (i + 1), byCount[i] / StatUtils.sum(byCount));
    }
  }

  private int length() {
    return series[0].length;
  }

  private static List<Block> blocks(Cuts time, Cuts grouping) {
    List<Block> blocks = new ArrayList<>();
    for (int j = 0; j < time.segments(); j++) {
      for (int g = 0; g < grouping.segments(); g++) {
        blocks.add(new Block(time.start(j), time.end(j), grouping.start(g), grouping.end(g)));
      }
    }
    return blocks;
  }

  private static double node(int index) {
    return SPIKE_WIDTH * Math.sinh(index * STEP);
  }

  private static double width(int index) {
    return SPIKE_WIDTH * Math.cosh(index * STEP) * STEP;
  }

  /** Returns the density of β₁ and β₂, with log τ² summed out by the midpoint rule. */
  private static double cosinePrior(double[] shape) {
    double least = Tiny.PRIOR.minSmoothing();
    double sum = 0;
    for (int i = 0; i < SMOOTHING_NODES; i++) {
      double share = (i + 0.5) / SMOOTHING_NODES;
      double smoothing = least * Math.pow(Tiny.PRIOR.maxSmoothing() / least, share);
      double variance = smoothing / (4 * Math.PI * Math.PI);
      sum += Dense.normal(shape[1], variance) * Dense.normal(shape[2], variance / 4);
    }
    return sum / SMOOTHING_NODES;
  }

  private void addNode(double[] shape, double weight) {
    double[][] root = exact ? covarianceRoot(shape) : null;
    Map<Block, Terms> stretches = new HashMap<>();
    Map<Integer, double[]> spectra = new HashMap<>();
    evidences.forEach(
        (block, sums) -> {
          double determinant = 0;
          double squares = 0;
          double levelSquares = 0;
          for (int l = block.firstSubject(); l < block.endSubject(); l++) {
            Terms own =
                stretches.computeIfAbsent(
                    new Block(block.start(), block.end(), l, l + 1),
                    one -> exact ? exactTerms(one, root) : whittleTerms(one, shape, spectra));
            determinant += own.determinant();
            squares += own.squares();
            levelSquares += own.levelSquares();
          }
          addIntegrals(sums, weight, block, new Terms(determinant, squares, levelSquares));
        });
  }

  /**
   * For N samples, the likelihood is proportional to a gamma density of exp(−α) with the shape N/2
   * and the rate Q/2. The prior of α is a thousand times as wide in variance, so its mean under
   * that density follows from α's first two moments. All partitions share the factors of 2π.
   */
  private static void addIntegrals(double[] sums, double weight, Block block, Terms terms) {
    double shape = block.samples() / 2;
    double logGamma = Gamma.logGamma(shape);
    // These are ψ and ψ′ of the shape within 0.0005, which so wide a prior does not feel.
    double digamma = Math.log(shape - 0.5);
    double variance = Tiny.PRIOR.alphaVariance() + 1 / (shape - 0.5);
    for (int k = 0; k < LEVEL_FACTORS; k++) {
      double logRate =
          Math.log((terms.squares() - terms.levelSquares() * (1 - 1.0 / (1 << 2 * k))) / 2);
      double determinant = terms.determinant() + block.subjects() * k * Math.log(4);
      sums[k] +=
          weight
              * Math.exp(logGamma - shape * logRate - determinant / 2)
              * Dense.normal(logRate - digamma, variance);
    }
  }

  /** Returns the Cholesky factor of the longest stretch, whose leading rows serve shorter ones. */
  private double[][] covarianceRoot(double[] shape) {
    double[] covariances = Dense.covariances(shape, length(), FREQUENCIES);
    return new CholeskyDecomposition(Dense.toeplitz(covariances, length())).getL().getData();
  }

  private Terms exactTerms(Block stretch, double[][] root) {
    int n = stretch.length();
    double[] values =
        Arrays.copyOfRange(series[stretch.firstSubject()], stretch.start(), stretch.end());
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    double rootDeterminant = 1;
    double level = 0;
    for (int t = 0; t < n; t++) {
      for (int s = 0; s < t; s++) {
        values[t] -= root[t][s] * values[s];
        ones[t] -= root[t][s] * ones[s];
      }
      values[t] /= root[t][t];
      ones[t] /= root[t][t];
      rootDeterminant *= root[t][t];
      level += values[t] * ones[t];
    }
    return new Terms(
        2 * Math.log(rootDeterminant),
        StatUtils.sumSq(values),
        level * level / StatUtils.sumSq(ones));
  }

  /** The cosines sum to zero over the Fourier frequencies, so D is zero. */
  private Terms whittleTerms(Block stretch, double[] shape, Map<Integer, double[]> spectra) {
    double[] ratios =
        MathArrays.ebeDivide(
            periodograms.computeIfAbsent(stretch, this::periodogram),
            spectra.computeIfAbsent(stretch.length(), n -> spectrum(shape, n)));
    return new Terms(0, StatUtils.sum(ratios), ratios[0]);
  }

  private static double[] spectrum(double[] shape, int n) {
    double[] densities = new double[n];
    Arrays.setAll(densities, k -> Math.exp(Dense.logSpectrum(shape, (double) k / n)));
    return densities;
  }

  private double[] periodogram(Block stretch) {
    int n = stretch.length();
    double[] ordinates = new double[n];
    for (int k = 0; k < n; k++) {
      double real = 0;
      double imaginary = 0;
      for (int t = 0; t < n; t++) {
        double value = series[stretch.firstSubject()][stretch.start() + t];
        real += value * Math.cos(2 * Math.PI * k * t / n);
        imaginary += value * Math.sin(2 * Math.PI * k * t / n);
      }
      ordinates[k] = (real * real + imaginary * imaginary) / n;
    }
    return ordinates;
  }
}
