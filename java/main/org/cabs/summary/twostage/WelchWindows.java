package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cabs.draws.Trace;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.summary.segments.Segmentation;

/**
 * Overlapping Hann windows, as in the method of Welch (1967). There is one around each cell, and
 * none crosses a typical cut.
 *
 * @param segments the typical time segments
 * @param edges the first sample of each cell, and then the number of samples
 */
public record WelchWindows(Cuts segments, int[] edges) {
  /**
   * A window reaches this many cells to either side, so neighbours overlap by three quarters. With
   * cells of 25 samples at 1 Hz, it spans four periods of the LF band's lower edge. A longer one
   * would blur changes.
   */
  private static final int REACH = 2;

  /**
   * Hann windows that overlap by three quarters repeat each other: a mean over them has this many
   * times the variance of one over independent windows (Welch 1967).
   */
  static final double OVERLAP_FACTOR = 1.92;

  /** The squared mean of a Hann taper's squares, over the mean of its fourth powers. */
  private static final double HANN_EFFICIENCY = 18.0 / 35;

  public static WelchWindows of(Trace trace) {
    Cuts segments = new Segmentation(trace, Direction.TIME).typicalCuts();
    double usual = (double) trace.panel().length() / trace.cells().count();
    IntStream.Builder edges = IntStream.builder().add(0);
    for (int j = 0; j < segments.segments(); j++) {
      long cells = Math.max(1, Math.round(segments.length(j) / usual));
      for (int c = 1; c <= cells; c++) {
        edges.add(segments.start(j) + (int) ((long) c * segments.length(j) / cells));
      }
    }
    return new WelchWindows(segments, edges.build().toArray());
  }

  public int count() {
    return edges.length - 1;
  }

  /** Returns the untapered length whose power varies as much as a usual window's. */
  double effectiveLength() {
    return HANN_EFFICIENCY * 2 * REACH * edges[count()] / count();
  }

  public int segment(int window) {
    return segments.segmentOf(edges[window]);
  }

  /** Returns the first window of a segment, or the count for the one after the last. */
  public int first(int segment) {
    return segment == 0 ? 0 : Arrays.binarySearch(edges, segments.end(segment - 1));
  }

  int centre(int window) {
    return (edges[window] + edges[window + 1]) / 2;
  }

  public int start(int window) {
    return Math.max(segments.start(segment(window)), centre(window) - reach(window));
  }

  public int end(int window) {
    return Math.min(segments.end(segment(window)), centre(window) + reach(window));
  }

  /** Returns the start of the middle half, which holds nearly all of the tapered window's power. */
  int coreStart(int window) {
    return (start(window) + centre(window)) / 2;
  }

  int coreEnd(int window) {
    return (centre(window) + end(window) + 1) / 2;
  }

  private int reach(int window) {
    return REACH * (edges[window + 1] - edges[window]);
  }
}
