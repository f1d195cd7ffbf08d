package org.cabs.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The signals that each recording holds, each on a scale of its own. They stand in a canonical
 * order, so that no result depends on the caller's.
 *
 * <p>The spectral matrix of P channels has P² real functions of frequency, its <em>components</em>:
 * each channel's log spectrum, and then for each {@link Pair} the real and the imaginary part of
 * its coherency.
 *
 * @param names the channels' names
 * @param panels their series, whose rows are the same recordings
 * @param inputIndex the place of each channel in the caller's input
 */
public record Channels(List<String> names, List<Panel> panels, int[] inputIndex) {
  /** The name of a channel that stands alone. */
  public static final String SOLE_NAME = "series";

  /**
   * Two channels.
   *
   * @param first the earlier one
   * @param second the later one
   * @param real the component of their coherency's real part; that of the imaginary part follows
   */
  public record Pair(int first, int second, int real) {}

  /** Returns one channel. */
  public static Channels of(Panel panel) {
    return new Channels(List.of(SOLE_NAME), List.of(panel), new int[1]);
  }

  /** Sorts and scales detrended series, which are given by channel and recording. */
  public static Channels of(
      List<String> names, List<double[][]> detrended, double[] covariate, Design design) {
    // Single precision lets the names decide between channels that differ only by rounding.
    List<Float> keys = detrended.stream().map(rows -> (float) roughness(rows)).toList();
    int[] order =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(Comparator.<Integer, Float>comparing(keys::get).thenComparing(names::get))
            .mapToInt(Integer::intValue)
            .toArray();
    Panel first = Panel.of(detrended.get(order[0]), covariate, design);
    return new Channels(
        IntStream.of(order).mapToObj(names::get).toList(),
        IntStream.of(order)
            .mapToObj(given -> given == order[0] ? first : first.withSeries(detrended.get(given)))
            .toList(),
        order);
  }

  /** Returns a number that depends on neither a channel's unit nor its recordings' order. */
  private static double roughness(double[][] rows) {
    double sum = 0;
    for (double[] row : rows) {
      double steps = 0;
      for (int t = 1; t < row.length; t++) {
        double step = row[t] - row[t - 1];
        steps += Double.isNaN(step) ? 0 : step * step;
      }
      sum += steps / Missing.meanSquare(row);
    }
    return sum;
  }

  /** Returns the number of channels. */
  public int count() {
    return panels.size();
  }

  /** Returns the number of components. */
  public int components() {
    return count() * count();
  }

  /** Returns whether one of so many components is a part of a coherency. */
  public static boolean isCoherency(int component, int components) {
    return component >= channelsOf(components);
  }

  /** Returns whether it is an imaginary part, which has sines. */
  public static boolean isImaginary(int component, int components) {
    return (component - channelsOf(components)) % 2 == 1;
  }

  private static int channelsOf(int components) {
    return (int) Math.sqrt(components);
  }

  /** Returns the first channel's panel, which stands for all in everything but its samples. */
  public Panel layout() {
    return panels.get(0);
  }

  /** Returns every pair, in the order of the components. */
  public List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int first = 0; first < count(); first++) {
      for (int second = first + 1; second < count(); second++) {
        pairs.add(new Pair(first, second, count() + 2 * pairs.size()));
      }
    }
    return pairs;
  }

  /** Returns the pair of two different channels, which may come in either order. */
  public Pair pair(int one, int other) {
    return pairs().stream()
        .filter(
            pair -> pair.first() == Math.min(one, other) && pair.second() == Math.max(one, other))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the channels in the caller's order. */
  public int[] asGiven() {
    int[] channels = new int[count()];
    IntStream.range(0, count()).forEach(channel -> channels[inputIndex[channel]] = channel);
    return channels;
  }

  /** Returns the names in the caller's order. */
  public List<String> givenNames() {
    return IntStream.of(asGiven()).mapToObj(names::get).toList();
  }

  /** Returns the channel of a name. No name stands for the only one. */
  public int index(String name) {
    if (name == null && count() == 1) {
      return 0;
    }
    if (name == null || !names.contains(name)) {
      throw new IllegalArgumentException(
          (name == null ? "The fit has several channels." : "The fit has no channel " + name + ".")
              + " Name one of "
              + givenNames()
              + ".");
    }
    return names.indexOf(name);
  }
}
