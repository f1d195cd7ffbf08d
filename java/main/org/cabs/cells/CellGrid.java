package org.cabs.cells;

import java.util.stream.IntStream;

/** Divides a recording into cells. */
public final class CellGrid {
  /** In shorter cells, a log mean square and an autocorrelation are far from normal. */
  private static final int USUAL_LENGTH = 25;

  /** A very short recording has shorter cells, down to this many samples. */
  private static final int LEAST_LENGTH = 5;

  /** It does so to keep this many cells, without which it could hardly show a change over time. */
  private static final int LEAST_COUNT = 4;

  /** The cost of a move grows with the count. A night has cells of five minutes at this many. */
  private static final int MOST_COUNT = 96;

  /** Cells share their variances, so none may be shorter than this share of the usual length. */
  private static final double LEAST_SHARE = 0.7;

  private CellGrid() {}

  /** Returns the usual number of cells. Beyond 625 samples, it grows as fast as their length. */
  public static int count(int length) {
    int wanted = Math.min(MOST_COUNT, Math.min(length / USUAL_LENGTH, (int) Math.sqrt(length)));
    return Math.max(wanted, Math.min(LEAST_COUNT, length / LEAST_LENGTH));
  }

  /** Returns nearly even edges, among which are those of the ascending breaks that leave room. */
  public static int[] edges(int length, int[] breaks) {
    double usual = (double) length / count(length);
    IntStream.Builder edges = IntStream.builder();
    int start = 0;
    for (int i = 0; i <= breaks.length; i++) {
      int end = i < breaks.length ? breaks[i] : length;
      if (end == length || Math.min(end - start, length - end) >= LEAST_SHARE * usual) {
        int cells = (int) Math.round((end - start) / usual);
        for (int c = 0; c < cells; c++) {
          edges.add(start + (int) ((long) c * (end - start) / cells));
        }
        start = end;
      }
    }
    return edges.add(length).build().toArray();
  }
}
