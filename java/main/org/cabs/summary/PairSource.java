package org.cabs.summary;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Gives a pair of channels' coherence, gain or phase in each of some draws. A result has a surface
 * for each of the kind's {@linkplain PairMeasure.Kind#parts parts}.
 */
interface PairSource {
  /** Returns the number of draws in the surfaces. */
  int draws();

  List<Surface> over(PairMeasure.Kind kind, Formula.Band band, Places places);

  /** Returns what gives the surfaces at each of some frequencies. Asking in order is fastest. */
  IntFunction<List<Surface>> at(PairMeasure.Kind kind, double[] frequencies, Places places);
}
