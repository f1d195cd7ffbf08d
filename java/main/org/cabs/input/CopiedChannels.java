package org.cabs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Channels;
import org.cabs.data.Missing;
import org.cabs.data.Panel;
import org.cabs.fit.Names;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.SymmetricEigen;
import org.cabs.numeric.Vectors;

/**
 * Refuses channels of which one is a weighted sum of others, as a copy in another unit is, or the
 * last of some EEG leads with an average reference. Their spectral matrix is singular.
 */
final class CopiedChannels {
  /** A copy that was rounded to a thirtieth of its standard deviation keeps less than this. */
  private static final double LEAST_OWN_VARIANCE = 1e-4;

  /** Series that share only a large drift keep more than this in their steps. */
  private static final double LEAST_OWN_STEP_VARIANCE = 0.02;

  /** With fewer samples than this for each channel, a sum could fit by chance. */
  private static final int LEAST_SAMPLES = 4;

  /** A channel with less than this share of the largest weight is not named. */
  private static final double LEAST_WEIGHT = 0.05;

  private CopiedChannels() {}

  static void check(Channels channels, Names names) {
    Panel layout = channels.layout();
    List<Integer> copied = new ArrayList<>();
    List<String> involved = List.of();
    for (int row = 0; row < layout.rows(); row++) {
      Interruption.check();
      double[] weights = vanishingSum(channels, row, 0, LEAST_OWN_VARIANCE);
      if (weights != null && vanishingSum(channels, row, 1, LEAST_OWN_STEP_VARIANCE) != null) {
        double largest = Math.max(StatUtils.max(weights), -StatUtils.min(weights));
        involved =
            copied.isEmpty()
                ? IntStream.of(channels.asGiven())
                    .filter(channel -> Math.abs(weights[channel]) > LEAST_WEIGHT * largest)
                    .mapToObj(channel -> "`" + channels.names().get(channel) + "`")
                    .toList()
                : involved;
        copied.add(layout.inputIndex()[row]);
      }
    }
    if (!copied.isEmpty()) {
      throw refusal(involved, copied.size() == layout.rows() ? null : names.quoted(copied.get(0)));
    }
  }

  private static IllegalArgumentException refusal(List<String> involved, String subject) {
    int last = involved.size() - 1;
    return new IllegalArgumentException(
        "Channel "
            + involved.get(last)
            + (last == 1 ? " is a copy of " : " is a weighted sum of ")
            + String.join(" and ", involved.subList(0, last))
            + (subject == null ? "" : " for subject " + subject)
            + (last == 1 ? ", up to its unit" : ", as under an average reference")
            + ", so it holds no signal of its own. Leave out one of these channels"
            + (subject == null ? "." : ", or that subject."));
  }

  /**
   * Returns the weights of a sum of the standardised channels that keeps less than some variance,
   * or null.
   *
   * @param difference 1 for the series' steps, and 0 for their values
   */
  private static double[] vanishingSum(Channels channels, int row, int difference, double least) {
    int count = channels.count();
    double[] scatter = new double[count * count];
    double[] sums = new double[count];
    double[] values = new double[count];
    int seen = 0;
    for (int t = difference; t < channels.layout().length(); t++) {
      for (int p = 0; p < count; p++) {
        double[] series = channels.panels().get(p).series()[row];
        values[p] = series[t] - difference * series[t - difference];
      }
      if (!Missing.any(values, 0, count)) {
        Vectors.addOuter(scatter, 1, values);
        Vectors.addScaled(sums, 1, values, count);
        seen++;
      }
    }
    Vectors.addOuter(scatter, -1.0 / seen, sums);
    double[] correlation = new double[scatter.length];
    Arrays.setAll(
        correlation,
        i ->
            scatter[i]
                / Math.sqrt(scatter[i / count * (count + 1)])
                / Math.sqrt(scatter[i % count * (count + 1)]));
    if (seen < LEAST_SAMPLES * count || !Arrays.stream(correlation).allMatch(Double::isFinite)) {
      return null;
    }
    SymmetricEigen eigen = SymmetricEigen.of(correlation, count);
    int smallest = Vectors.indexOfLargest(MathArrays.scale(-1, eigen.values()));
    return eigen.values()[smallest] < least ? eigen.vectors()[smallest] : null;
  }
}
