package org.cabs.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cabs.data.Channels;
import org.cabs.data.Panel;
import org.cabs.draws.ChainRecord;
import org.cabs.guard.Require;

/** Takes a fit apart into chains that run elsewhere, and puts parts of one run together. */
public final class Parts {
  private Parts() {}

  /** Returns the fit with no chain but this one, if it has begun. */
  public static Fit only(Fit fit, int index) {
    return fit.withChains(
        fit.trace().chains().stream().filter(chain -> chain.index() == index).toList());
  }

  /** Returns the fit with the chains of a part of the same run, where those have come further. */
  public static Fit merge(Fit fit, Fit part) {
    Require.that(
        difference(fit, part) == null && fit.schedule().equals(part.schedule()),
        "Chains of different runs cannot be merged.");
    return withFurthest(fit, part.trace().chains());
  }

  public static Fit withFurthest(Fit fit, List<ChainRecord> others) {
    Map<Integer, ChainRecord> chains = new TreeMap<>();
    for (List<ChainRecord> source : List.of(fit.trace().chains(), others)) {
      for (ChainRecord chain : source) {
        chains.merge(chain.index(), chain, (a, b) -> b.iterations() > a.iterations() ? b : a);
      }
    }
    return fit.withChains(List.copyOf(chains.values()));
  }

  /** Names what keeps {@code part} from being a stage of the fit's run, or returns null. */
  public static String difference(Fit fit, Fit part) {
    Schedule ours = fit.schedule();
    Schedule theirs = part.schedule();
    if (!sameData(fit, part)) {
      return "other data, or another `detrend`";
    } else if (!fit.settings().equals(part.settings())) {
      return "another `model` or `control`";
    } else if (ours.seed() != theirs.seed()) {
      return "`seed` " + theirs.seed();
    } else if (ours.chains() != theirs.chains()) {
      return "`chains` " + theirs.chains();
    } else if (ours.iterations() < theirs.iterations()) {
      return "`iter` " + theirs.iterations();
    } else if (ours.warmup() != theirs.warmup()) {
      return "`warmup` " + theirs.warmup();
    } else if (ours.thin() != theirs.thin()) {
      return "`thin` " + theirs.thin();
    }
    return null;
  }

  public static boolean sameData(Fit fit, Fit part) {
    Panel ours = fit.trace().panel();
    Panel theirs = part.trace().panel();
    return sameSamples(fit.trace().channels(), part.trace().channels())
        && Arrays.equals(ours.covariateValues(), theirs.covariateValues())
        && Arrays.equals(ours.firstSubject(), theirs.firstSubject())
        && ours.design().matches(theirs.design())
        && fit.trace().samplingRate() == part.trace().samplingRate()
        && fit.trace().startTime() == part.trace().startTime();
  }

  private static boolean sameSamples(Channels ours, Channels theirs) {
    return ours.names().equals(theirs.names())
        && Arrays.equals(ours.inputIndex(), theirs.inputIndex())
        && IntStream.range(0, ours.count())
            .allMatch(
                p ->
                    Arrays.deepEquals(
                            ours.panels().get(p).series(), theirs.panels().get(p).series())
                        && ours.panels().get(p).scale() == theirs.panels().get(p).scale());
  }
}
