package org.cabs.summary.grid;

import java.util.List;
import org.cabs.draws.Trace;
import org.cabs.partition.Direction;

/**
 * A part of the plane to average over. An axis is given by no value (all of it), one value, or the
 * two ends of a range.
 *
 * @param time the times
 * @param covariate the covariate values; a subject brings its own
 * @param target whom it is about
 */
public record Extent(double[] time, double[] covariate, Target target) {
  public int row() {
    return target.row();
  }

  public List<AxisPoint> timePoints(Trace trace) {
    return AxisScale.of(trace, Direction.TIME).pointsIn(time);
  }

  public List<AxisPoint> covariatePoints(Trace trace) {
    return AxisScale.of(trace, Direction.COVARIATE)
        .pointsIn(
            row() == Target.POPULATION
                ? covariate
                : new double[] {SubjectLookup.covariate(trace.panel(), row())});
  }
}
