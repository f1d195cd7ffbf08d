package org.cabs.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;

/**
 * Finds candidates for one more time cut by the scan of binary segmentation (Scott and Knott 1974),
 * with the log Bayes factor of a split as its statistic. It keeps the best place in each cell of an
 * even grid. On real data a good cut can be a single sample wide, so the grid's own points would
 * miss it.
 */
final class SplitScan {
  /**
   * The most places in one pass, each of which costs the evidence of two new segments. Up to this
   * length every sample is tried.
   */
  private static final int MAX_PLACES = 2000;

  /**
   * Cells for each present segment. More cells give more candidates, whose pairs the search then
   * pays for.
   */
  private static final int CELLS_PER_SEGMENT = 8;

  /** With few segments, the candidates are still as many as on the even grid of an ascent. */
  private static final int LEAST_CELLS = 24;

  /** Bounds the cost of those pairs where there are many segments. */
  private static final int MAX_CELLS = 120;

  /**
   * A longer recording is scanned in strides. So many of its best cells then share a second, finer
   * pass.
   */
  private static final int REFINED_CELLS = 4;

  private record Split(int cellStart, int place, double logBayesFactor) {}

  private SplitScan() {}

  /** Returns one place a cell: its middle, if the cell has no room for a cut. */
  static int[] of(LaplacePosterior laplace, Partition from) {
    int length = laplace.plane().time().positions();
    int cells =
        Math.min(MAX_CELLS, Math.max(LEAST_CELLS, CELLS_PER_SEGMENT * from.time().segments()));
    int stride = (length - 1) / MAX_PLACES + 1;
    int width = stride * Math.max(1, length / cells / stride);
    Split[] splits =
        IntStream.iterate(0, start -> start < length, start -> start + width)
            .mapToObj(start -> best(laplace, from, start, width, stride))
            .sorted(Comparator.comparingDouble(Split::logBayesFactor).reversed())
            .toArray(Split[]::new);
    int fine = (width - 1) * REFINED_CELLS / MAX_PLACES + 1;
    for (int i = 0; i < Math.min(REFINED_CELLS, splits.length) && fine < stride; i++) {
      splits[i] = best(laplace, from, splits[i].cellStart(), width, fine);
    }
    return Arrays.stream(splits).mapToInt(Split::place).toArray();
  }

  private static Split best(
      LaplacePosterior laplace, Partition from, int start, int width, int stride) {
    Cuts time = from.time();
    int end = Math.min(start + width, laplace.plane().time().positions());
    int best = (start + end) / 2;
    double highest = Double.NEGATIVE_INFINITY;
    for (int cut = start; cut < end; cut += stride) {
      int before = time.start(time.segmentOf(cut));
      int after = time.end(time.segmentOf(cut));
      double logBayesFactor =
          laplace.splitLogEvidence(before, cut, after, from.covariate(), 1)
              - laplace.segmentLogEvidence(Direction.TIME, before, after, from.covariate());
      if (logBayesFactor > highest) {
        best = cut;
        highest = logBayesFactor;
      }
    }
    return new Split(start, best, highest);
  }
}
