package org.cabs.summary.twostage;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.data.Gaps;
import org.cabs.data.OddSubject;
import org.cabs.data.Panel;
import org.cabs.draws.Trace;
import org.cabs.effects.EffectsModel;
import org.cabs.fit.Fit;
import org.cabs.guard.ResultCache;

/**
 * Which recordings and samples enter the subjects' own measures. These are averaged without
 * weights, as a researcher would average them, so a single artefact could outweigh all other data.
 * Only subjects that the fit names as odd lose anything.
 *
 * @param gaps the samples that are missing, or count so: straight stretches and bursts
 * @param members the rows that make the population
 */
public record OutlierExclusion(Gaps gaps, int[] members) {
  /** A mean needs two subjects for its interval, however odd they are. */
  private static final int LEAST_MEMBERS = 2;

  /** Takes the fit of one channel, and that channel's cache. Finding the bursts is slow. */
  public static OutlierExclusion of(Fit fit, ResultCache cache) {
    Panel panel = fit.trace().panel();
    return cache.get(
        OutlierExclusion.class,
        () -> of(fit.trace(), fit.choices().oddSubjects()),
        found -> (long) panel.rows() * panel.length() / Byte.SIZE);
  }

  private static OutlierExclusion of(Trace trace, List<OddSubject> oddSubjects) {
    Panel panel = trace.panel();
    Gaps gaps = new Gaps(panel);
    BitSet[] bursts =
        oddSubjects.isEmpty() ? new BitSet[0] : EffectsModel.bursts(panel, trace.cells(), gaps);
    BitSet leftOut = new BitSet();
    for (OddSubject odd : oddSubjects) {
      Gaps more = gaps.with(odd.row(), bursts[odd.row()]);
      if (odd.reason() == OddSubject.Reason.UNLIKE_OTHERS
          || more.setAside(odd.row()) > more.seen(odd.row(), 0, panel.length())) {
        leftOut.set(odd.row());
      } else {
        gaps = more;
      }
    }
    boolean enough =
        IntStream.range(0, panel.rows())
                .filter(row -> !leftOut.get(row))
                .map(row -> panel.design().subjectOf()[row])
                .distinct()
                .count()
            >= LEAST_MEMBERS;
    return new OutlierExclusion(
        gaps,
        IntStream.range(0, panel.rows()).filter(row -> !enough || !leftOut.get(row)).toArray());
  }
}
