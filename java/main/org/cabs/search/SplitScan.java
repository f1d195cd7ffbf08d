package org.cabs.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;

/**
 * The best place for one more time cut in each cell of an even grid. Real data make the laplace so
 * rough that a good cut can hide between any grid's own points.
 */
final class SplitScan {
  private static final int MAX_PLACES = 2000;
  private static final int CELLS_PER_SEGMENT = 8;
  private static final int LEAST_CELLS = 24;
  private static final int MAX_CELLS = 120;

  /** A long recording is scanned in strides, and then so many of its best cells more finely. */
  private static final int REFINED_CELLS = 4;

  private record Mark(int cellStart, int place, double gain) {}

  private SplitScan() {}

  /** Returns one place a cell: its middle, if the cell has no room for a cut. */
  static int[] of(LaplacePosterior laplace, Partition from) {
    int length = laplace.plane().time().positions();
    int cells =
        Math.min(MAX_CELLS, Math.max(LEAST_CELLS, CELLS_PER_SEGMENT * from.time().segments()));
    int stride = (length - 1) / MAX_PLACES + 1;
    int width = stride * Math.max(1, length / cells / stride);
    Mark[] marks =
        IntStream.iterate(0, start -> start < length, start -> start + width)
            .mapToObj(start -> best(laplace, from, start, width, stride))
            .sorted(Comparator.comparingDouble(Mark::gain).reversed())
            .toArray(Mark[]::new);
    int fine = (width - 1) * REFINED_CELLS / MAX_PLACES + 1;
    for (int i = 0; i < Math.min(REFINED_CELLS, marks.length) && fine < stride; i++) {
      marks[i] = best(laplace, from, marks[i].cellStart(), width, fine);
    }
    return Arrays.stream(marks).mapToInt(Mark::place).toArray();
  }

  private static Mark best(
      LaplacePosterior laplace, Partition from, int start, int width, int stride) {
    Axis axis = laplace.plane().time();
    Cuts time = from.time();
    int end = Math.min(start + width, axis.positions());
    int best = (start + end) / 2;
    double highest = Double.NEGATIVE_INFINITY;
    for (int cut = start; cut < end; cut += stride) {
      int before = time.start(time.segmentOf(cut));
      int after = time.end(time.segmentOf(cut));
      if (Math.min(cut - before, after - cut) >= axis.minLength()) {
        double gain =
            laplace.segmentLogEvidence(Direction.TIME, before, cut, from.covariate())
                + laplace.segmentLogEvidence(Direction.TIME, cut, after, from.covariate())
                - laplace.segmentLogEvidence(Direction.TIME, before, after, from.covariate());
        best = gain > highest ? cut : best;
        highest = Math.max(highest, gain);
      }
    }
    return new Mark(start, best, highest);
  }
}
