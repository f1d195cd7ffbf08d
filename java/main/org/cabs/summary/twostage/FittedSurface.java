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
public record FittedSurface(Panel panel, List<Fitted> fits, double[] adjusters, Link scale)
    implements Surface {

  /** A draw's coefficients by time column and covariate column: their estimate, and a sample. */
  public record Fitted(Basis time, Basis covariate, double[][] estimate, double[][] sample) {
    /** Returns a weighted sum of fits to the same columns. */
    public static Fitted sum(List<Fitted> fits, double[] weights) {
      Fitted any = fits.get(0);
      int columns = any.estimate[0].length;
      double[][] estimate = new double[any.estimate.length][columns];
      double[][] sample = new double[any.estimate.length][columns];
      for (int k = 0; k < weights.length; k++) {
        for (int a = 0; a < estimate.length; a++) {
          Vectors.addScaled(estimate[a], weights[k], fits.get(k).estimate[a], columns);
          Vectors.addScaled(sample[a], weights[k], fits.get(k).sample[a], columns);
        }
      }
      return new Fitted(any.time, any.covariate, estimate, sample);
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

  private double[] inTime(int draw, AxisPoint covariate, double[][] table) {
    double[] columns =
        MathArrays.concatenate(
            covariate.columns(panel, fits.get(draw).covariate(), draw), adjusters);
    double[] coefficients = new double[table.length];
    Arrays.setAll(coefficients, a -> Vectors.dot(table[a], columns));
    return coefficients;
  }
}
