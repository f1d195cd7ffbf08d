package org.cabs.summary.grid;

import java.util.List;
import java.util.stream.IntStream;

/** Centred systematic sampling: evenly spaced members stand for a list, and no seed is needed. */
public final class SystematicSample {
  private SystematicSample() {}

  /** Returns the middles of so many equal parts of a list, or all of a shorter one. */
  public static <T> List<T> of(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((i + 0.5) * all.size() / count)))
        .toList();
  }
}
