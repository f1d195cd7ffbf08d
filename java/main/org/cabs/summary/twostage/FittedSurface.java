package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Panel;
import org.cabs.draws.Basis;
import org.cabs.numeric.Vectors;
import org.cabs.summary.grid.AxisPoint;
import org.cabs.summary.grid.TimeGrid;
import org.cabs.summary.measures.Link;
import org.cabs.summary.surface.Surface;

/** What a {@link TwoStageRegression} finds, at some values of the further covariates' columns. */
public record FittedSurface(Panel panel, List<Fitted> fits, double[] adjusters, Link link)
    implements Surface {

  /** A draw's coefficients by time column and covariate column: their estimate, and a sample. */
  public record Fitted(Basis time, Basis covariate, double[][] estimate, double[][] sample) {
    /** Returns about how much memory this takes, with 256 bytes for its small objects. */
    public long bytes() {
      return 256 + 2L * Double.BYTES * estimate.length * (estimate[0].length + 3);
    }
  }

  @Override
  public void along(int draw, AxisPoint covariate, TimeGrid times, double[] values) {
    times.evaluate(fits.get(draw).time(), inTime(draw, covariate, fits.get(draw).sample()), values);
  }

  /** The estimates have the samples' mean, without their Monte Carlo error. */
  @Override
  public double[] means(int draws, AxisPoint covariate, TimeGrid times) {
    return times.means(
        draws, d -> fits.get(d).time(), d -> inTime(d, covariate, fits.get(d).estimate()));
  }

  /** Where the link changes no value, a mean of curves is that of their columns. */
  @Override
  public double meanAlong(int draw, AxisPoint covariate, TimeGrid times) {
    Basis basis = fits.get(draw).time();
    double[] coefficients = inTime(draw, covariate, fits.get(draw).sample());
    return link == Link.IDENTITY
            || (link == Link.CLAMPED && times.isSurelyShare(basis, coefficients))
        ? times.mean(basis, coefficients)
        : Surface.super.meanAlong(draw, covariate, times);
  }

  @Override
  public Surface logarithm() {
    return link == Link.LOG
        ? new FittedSurface(panel, fits, adjusters, Link.IDENTITY)
        : Surface.super.logarithm();
  }

  private double[] inTime(int draw, AxisPoint covariate, double[][] table) {
    double[] columns =
        MathArrays.concatenate(
            covariate.columns(panel, fits.get(draw).covariate(), draw), adjusters);
    double[] coefficients = new double[table.length];
    Arrays.setAll(coefficients, a -> Vectors.dot(table[a], columns));
    return coefficients;
  }
}
