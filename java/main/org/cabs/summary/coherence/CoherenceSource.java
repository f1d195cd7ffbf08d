package org.cabs.summary.coherence;

import java.util.List;
import java.util.function.IntFunction;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.measures.SpectralFunctional;
import org.cabs.summary.surface.Surface;

/**
 * Gives a pair of channels' coherence, gain or phase in each of some draws. A result has a surface
 * for each of the kind's {@linkplain PairMeasure.Kind#parts parts}.
 */
public interface CoherenceSource {
  /** Returns the number of draws in the surfaces. */
  int draws();

  List<Surface> over(PairMeasure.Kind kind, SpectralFunctional.Band band, EvaluationGrid grid);

  /** Returns what gives the surfaces at each of some frequencies. Asking in order is fastest. */
  IntFunction<List<Surface>> at(PairMeasure.Kind kind, double[] frequencies, EvaluationGrid grid);
}
