package org.cabs.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.LogSums;
import org.cabs.numeric.Randomness;

/**
 * All segmentations of an axis into segments from a given set, weighted by the prior and by a
 * weight for each segment. A backward recursion sums them, and a forward pass draws one (Fearnhead
 * 2006).
 */
public final class Segmentations {
  private final Axis axis;

  /** The segments' edges, ascending. */
  private final int[] nodes;

  /** For each node, the nodes at which its segments end, and their log weights. */
  private final int[][] targets;

  private final double[][] weights;

  /** Entry [r][i] is the log total of the ways from node i to the end in r segments. */
  private final double[][] ways;

  /**
   * A run of positions.
   *
   * @param start the first
   * @param end the one after the last
   */
  public record Segment(int start, int end) implements Comparable<Segment> {
    @Override
    public int compareTo(Segment other) {
      return start != other.start
          ? Integer.compare(start, other.start)
          : Integer.compare(end, other.end);
    }
  }

  /** Sums over distinct, long enough segments, among whose edges are both ends of the axis. */
  public Segmentations(
      Axis axis, Collection<Segment> segments, ToDoubleFunction<Segment> logWeight) {
    this.axis = axis;
    nodes =
        segments.stream()
            .flatMapToInt(segment -> Arrays.stream(new int[] {segment.start(), segment.end()}))
            .distinct()
            .sorted()
            .toArray();
    List<List<Segment>> leaving = new ArrayList<>();
    for (int i = 0; i < nodes.length; i++) {
      leaving.add(new ArrayList<>());
    }
    segments.forEach(segment -> leaving.get(node(segment.start())).add(segment));
    targets = new int[nodes.length][];
    weights = new double[nodes.length][];
    for (int i = 0; i < nodes.length; i++) {
      targets[i] = leaving.get(i).stream().mapToInt(segment -> node(segment.end())).toArray();
      weights[i] = leaving.get(i).stream().mapToDouble(logWeight).toArray();
    }
    ways = new double[axis.maxSegments() + 1][nodes.length];
    Arrays.fill(ways[0], 0, nodes.length - 1, Double.NEGATIVE_INFINITY);
    for (int remaining = 1; remaining < ways.length; remaining++) {
      Interruption.check();
      for (int i = 0; i < nodes.length; i++) {
        double logPrior = logPrior(i, remaining);
        ways[remaining][i] =
            Double.isFinite(logPrior) ? logPrior + LogSums.of(options(i, remaining)) : logPrior;
      }
    }
  }

  /** Returns every long enough segment between ascending nodes, up to a greatest length. */
  public static List<Segment> between(int[] nodes, Axis axis, int maxLength) {
    List<Segment> segments = new ArrayList<>();
    for (int start : nodes) {
      for (int end : nodes) {
        if (end - start >= axis.minLength() && end - start <= maxLength) {
          segments.add(new Segment(start, end));
        }
      }
    }
    return segments;
  }

  /**
   * Returns the log of the sum, over all segmentations, of the prior times the segments' weights.
   */
  public double logTotal() {
    return LogSums.of(byCount()) - Math.log(axis.maxSegments() - axis.minSegments() + 1.0);
  }

  /** Draws one segmentation. */
  public Cuts draw(Randomness random) {
    int[] ends = new int[axis.minSegments() + random.pick(byCount())];
    int node = 0;
    for (int j = 0; j < ends.length; j++) {
      node = targets[node][random.pick(options(node, ends.length - j))];
      ends[j] = nodes[node];
    }
    return Cuts.of(ends);
  }

  /** Returns, by position, the probability that a {@link #draw} has a cut there. */
  public double[] cutProbabilities() {
    double[] probabilities = new double[axis.positions()];
    double[] byCount = byCount();
    double logTotal = LogSums.of(byCount);
    // The probability that a draw is at each node with so many segments still to come.
    double[] reached = new double[nodes.length];
    for (int remaining = axis.maxSegments(); remaining > 1; remaining--) {
      if (remaining >= axis.minSegments()) {
        reached[0] = Math.exp(byCount[remaining - axis.minSegments()] - logTotal);
      }
      double[] next = new double[nodes.length];
      for (int i = 0; i < nodes.length - 1; i++) {
        if (reached[i] > 0) {
          double[] options = options(i, remaining);
          double sum = LogSums.of(options);
          for (int k = 0; k < options.length; k++) {
            next[targets[i][k]] += reached[i] * Math.exp(options[k] - sum);
          }
        }
      }
      for (int i = 0; i < nodes.length - 1; i++) {
        probabilities[nodes[i]] += next[i];
      }
      reached = next;
    }
    return probabilities;
  }

  /** Returns the log prior of any one end of the segment that starts at a node. */
  private double logPrior(int node, int remaining) {
    int places = axis.places(nodes[node], remaining);
    if (places < 1) {
      return Double.NEGATIVE_INFINITY;
    }
    return remaining == 1 ? 0 : -Math.log(places);
  }

  private int node(int position) {
    return Arrays.binarySearch(nodes, position);
  }

  private double[] byCount() {
    double[] logs = new double[axis.maxSegments() - axis.minSegments() + 1];
    Arrays.setAll(logs, i -> ways[axis.minSegments() + i][0]);
    return logs;
  }

  private double[] options(int node, int remaining) {
    double[] logs = new double[targets[node].length];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = weights[node][k] + ways[remaining - 1][targets[node][k]];
    }
    return logs;
  }
}
