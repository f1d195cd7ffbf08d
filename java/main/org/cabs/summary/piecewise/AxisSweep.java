package org.cabs.summary.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.draws.Draw;
import org.cabs.numeric.Interruption;
import org.cabs.summary.grid.AxisPoint;
import org.cabs.summary.grid.AxisScale;

/**
 * The requested values of one axis in rising order. Neighbours that share their segment in every
 * draw make one <em>stop</em>, and the step from a stop to the next lists the draws that change.
 */
final class AxisSweep {
  private final int[] stopOfValue;
  private final List<int[]> steps = new ArrayList<>();
  private final int[][] visited;

  AxisSweep(AxisScale scale, List<Draw> draws, double[] values) {
    List<AxisPoint> points = scale.points(values);
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparing(points::get))
            .toList();
    stopOfValue = new int[values.length];
    visited = new int[draws.size()][0];
    int[] changed = new int[draws.size()];
    for (int rank = 0; rank < values.length; rank++) {
      Interruption.check();
      AxisPoint point = points.get(order.get(rank));
      int count = 0;
      for (int d = 0; d < visited.length; d++) {
        if (visit(d, scale.cuts(draws.get(d)).segmentOf(point.positionIn(d)))) {
          changed[count++] = d;
        }
      }
      if (rank > 0 && count > 0) {
        steps.add(Arrays.copyOf(changed, count));
      }
      stopOfValue[order.get(rank)] = steps.size();
    }
  }

  private boolean visit(int draw, int segment) {
    int count = visited[draw].length;
    if (count > 0 && visited[draw][count - 1] == segment) {
      return false;
    }
    visited[draw] = Arrays.copyOf(visited[draw], count + 1);
    visited[draw][count] = segment;
    return true;
  }

  int values() {
    return stopOfValue.length;
  }

  int stops() {
    return steps.size() + 1;
  }

  int stopOf(int value) {
    return stopOfValue[value];
  }

  /** Returns the draws whose segment differs between this stop and the next. */
  int[] changesAfter(int stop) {
    return steps.get(stop);
  }

  /** Returns the number of changes along the whole sweep. */
  long changes() {
    return steps.stream().mapToLong(step -> step.length).sum();
  }

  /** Returns the segments of a draw that the sweep meets, in order. */
  int[] segmentsOf(int draw) {
    return visited[draw];
  }
}
