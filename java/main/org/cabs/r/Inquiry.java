package org.cabs.r;

import static org.cabs.r.Results.flat;

import java.util.concurrent.Callable;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Measures;
import org.cabs.summary.measures.Summariser;

/**
 * A {@link Summariser} for R. Java cannot call an R function, so R fetches the densities of the
 * spectra, applies the function, and hands the values back to be summarised.
 */
public final class Inquiry {
  private final Summariser summariser;

  Inquiry(Summariser summariser) {
    this.summariser = summariser;
  }

  /** Summarises bands and their ratios. */
  public Callable<double[]> bands(Measures measures) {
    return () -> flat(summariser.summariseAll(measures));
  }

  /** Summarises their logarithms. */
  public Callable<double[]> logBands(Measures measures) {
    return () -> flat(summariser.summariseAll(measures.logarithms()));
  }

  /** Returns the number of spectra that the summariser needs. */
  public int spectra() {
    return summariser.spectra().size();
  }

  /** Returns the densities of a zero-based range of the spectra, one column each. */
  public double[] densities(int from, int to) {
    return Measures.densities(summariser.spectra(), from, to);
  }

  /** Summarises one value per spectrum. */
  public Callable<double[]> summarise(double[] values) {
    return () -> flat(summariser.summarise(values, Link.IDENTITY));
  }
}
