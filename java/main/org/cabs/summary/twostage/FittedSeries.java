package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.draws.Basis;
import org.cabs.numeric.Vectors;
import org.cabs.summary.twostage.FittedSurface.Fitted;

/** One draw's regressions of all the terms of a Fourier series, on the same columns. */
public final class FittedSeries {
  private final Basis time;
  private final Basis covariate;
  private final int columns;

  /** By term: the rows of its estimate and then of its sample, in one array, which sums faster. */
  private final double[][] terms;

  FittedSeries(List<Fitted> fits) {
    time = fits.get(0).time();
    covariate = fits.get(0).covariate();
    columns = fits.get(0).estimate()[0].length;
    terms = fits.stream().map(FittedSeries::flatten).toArray(double[][]::new);
  }

  private static double[] flatten(Fitted fit) {
    return MathArrays.concatenate(
        MathArrays.concatenate(fit.estimate()), MathArrays.concatenate(fit.sample()));
  }

  /** Returns the regression at one frequency, given each term's sine or cosine there. */
  public Fitted at(double[] waves) {
    double[] sum = new double[terms[0].length];
    for (int k = 0; k < waves.length; k++) {
      Vectors.addScaled(sum, waves[k], terms[k], sum.length);
    }
    return new Fitted(time, covariate, table(sum, 0), table(sum, sum.length / 2));
  }

  private double[][] table(double[] flat, int start) {
    double[][] table = new double[flat.length / 2 / columns][];
    Arrays.setAll(
        table, a -> Arrays.copyOfRange(flat, start + a * columns, start + (a + 1) * columns));
    return table;
  }

  /** Returns about how much memory this takes. An array costs as much as three more numbers. */
  public long bytes() {
    return (long) Double.BYTES * terms.length * (terms[0].length + 3);
  }
}
