package org.cabs.summary.coherence;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathUtils;
import org.cabs.summary.grid.AxisPoint;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.grid.TimeGrid;
import org.cabs.summary.surface.Surface;
import org.cabs.summary.surface.SurfaceContrast;

/**
 * The angle of a coherency, given the surfaces of its two parts. The estimate is the angle of the
 * posterior mean, from −π to π, as for a mean direction (Mardia and Jupp 2000). Each draw is
 * unwrapped to lie within π of it, so an interval can reach beyond.
 */
public final class PhaseSurface implements Surface {
  private final List<Surface> parts;
  private final int draws;

  /** The points that were asked for last, and the estimates there. */
  private AxisPoint lastCovariate;

  private TimeGrid lastTimes;
  private double[] centres;

  public PhaseSurface(List<Surface> parts, int draws) {
    this.parts = parts;
    this.draws = draws;
  }

  @Override
  public void along(int draw, AxisPoint covariate, TimeGrid times, double[] values) {
    if (!covariate.equals(lastCovariate) || times != lastTimes) {
      lastCovariate = covariate;
      lastTimes = times;
      centres = means(draws, covariate, times);
    }
    double[] imaginary = new double[values.length];
    parts.get(0).along(draw, covariate, times, values);
    parts.get(1).along(draw, covariate, times, imaginary);
    Arrays.setAll(
        values, t -> MathUtils.normalizeAngle(FastMath.atan2(imaginary[t], values[t]), centres[t]));
  }

  @Override
  public double[] means(int count, AxisPoint covariate, TimeGrid times) {
    double[] real = parts.get(0).means(count, covariate, times);
    double[] angles = parts.get(1).means(count, covariate, times);
    Arrays.setAll(angles, t -> Math.atan2(angles[t], real[t]));
    return angles;
  }

  /** Returns the angle of the mean coherency over some points: in each draw, and its estimate. */
  public SurfaceContrast.Side over(EvaluationGrid grid) {
    SurfaceContrast.Side real = SurfaceContrast.Side.of(parts.get(0), grid, draws);
    SurfaceContrast.Side imaginary = SurfaceContrast.Side.of(parts.get(1), grid, draws);
    double[] angles = new double[draws];
    Arrays.setAll(angles, d -> Math.atan2(imaginary.draws()[d], real.draws()[d]));
    return new SurfaceContrast.Side(angles, Math.atan2(imaginary.estimate(), real.estimate()));
  }

  /** Returns the difference of two angles, the shorter way round. */
  public static SurfaceContrast.Side difference(SurfaceContrast.Side a, SurfaceContrast.Side b) {
    SurfaceContrast.Side plain = a.minus(b);
    double estimate = MathUtils.normalizeAngle(plain.estimate(), 0);
    return new SurfaceContrast.Side(
        Arrays.stream(plain.draws())
            .map(angle -> MathUtils.normalizeAngle(angle, estimate))
            .toArray(),
        estimate);
  }
}
