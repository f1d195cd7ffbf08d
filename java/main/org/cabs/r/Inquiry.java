package org.cabs.r;

import static org.cabs.r.Results.flat;

import java.util.concurrent.Callable;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Measures;
import org.cabs.summary.measures.Summariser;

/**
 * A question that R has laid out. Java cannot call an R function, so R fetches the densities of the
 * spectra, applies the function, and hands the values back to be summarised.
 */
public final class Inquiry {
  private final Summariser question;

  Inquiry(Summariser question) {
    this.question = question;
  }

  /** Summarises bands and their ratios. */
  public Callable<double[]> bands(Measures measures) {
    return () -> flat(question.answer(measures));
  }

  /** Returns the number of spectra that the question needs. */
  public int spectra() {
    return question.spectra().size();
  }

  /** Returns the densities of a zero-based range of the spectra, one column each. */
  public double[] densities(int from, int to) {
    return Measures.densities(question.spectra(), from, to);
  }

  /** Summarises one value per spectrum. */
  public Callable<double[]> summarise(double[] values) {
    return () -> flat(question.summarise(values, Link.PLAIN));
  }
}
