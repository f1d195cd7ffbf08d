package org.cabs.effects;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.numeric.LogSums;
import org.cabs.numeric.Randomness;
import org.cabs.numeric.Vectors;
import org.cabs.partition.Axis;
import org.cabs.partition.CutMove;
import org.cabs.partition.Cuts;

/**
 * Proposals for the terms in time that go where the data favour them. They are fixed before
 * sampling, so they affect only how fast the chains mix.
 */
final class InformedMoves implements CutMove {
  /** Other sizes and variances favour other options, so the log odds are divided by this. */
  private static final double TEMPERATURE = 1.2;

  private final AxisPrior prior;
  private final Tuning tuning;

  /**
   * The cells, in which places count as alike. A change too near an end piles its cut on the first
   * or the last place that is allowed, so each of those is a bin of its own.
   */
  private final Cuts bins;

  private final int degrees;
  private final double[] logBirths;

  /**
   * The log weight of each <em>option</em> of {@link #jump}: a cut in bin b with the degree d, at b
   * × degrees + d. The bin after the last stands for no cut.
   */
  private final double[] logJumps;

  /** The log evidence of some terms in time, which are asked for together. */
  interface Evidence {
    double[] of(List<AxisTerms> terms);
  }

  InformedMoves(AxisPrior prior, Tuning tuning, int[] edges, Evidence evidence) {
    this.prior = prior;
    this.tuning = tuning;
    int length = prior.axis().positions();
    int least = prior.axis().minLength();
    IntStream ends = IntStream.of(least, least + 1, length - least, length - least + 1);
    bins =
        Cuts.of(
            IntStream.concat(IntStream.of(edges), ends)
                .filter(end -> end > 0 && end <= length)
                .distinct()
                .sorted()
                .toArray());
    degrees = prior.highestDegree() + 1;
    Cuts chosen = Cuts.of(length);
    logJumps =
        scores(
            evidence,
            (bins.segments() + 1) * degrees,
            i -> terms(withMiddle(Cuts.of(length), i / degrees), i % degrees, tuning::usualSize));
    double[] shares = new double[bins.segments()];
    Arrays.fill(shares, 1.0 / shares.length);
    for (int step = 0; step < tuning.forwardSteps(); step++) {
      Cuts before = chosen;
      double[] scores =
          scores(
              evidence, shares.length, bin -> terms(withMiddle(before, bin), 0, tuning::usualSize));
      int best = Vectors.indexOfLargest(scores);
      if (Double.isFinite(scores[best])) {
        double total = LogSums.of(scores);
        Arrays.setAll(shares, bin -> shares[bin] + Math.exp(scores[bin] - total));
        chosen = withMiddle(before, best);
      }
    }
    double total = StatUtils.sum(shares);
    logBirths = Arrays.stream(shares).map(share -> Math.log(share / total)).toArray();
  }

  private Cuts withMiddle(Cuts cuts, int bin) {
    return bin == bins.segments() ? cuts : cuts.with(bins.start(bin) + bins.length(bin) / 2);
  }

  private static AxisTerms terms(Cuts cuts, int degree, DoubleSupplier size) {
    return new AxisTerms(
        cuts, DoubleStream.generate(size).limit(cuts.segments() - 1L + degree).toArray());
  }

  private double[] scores(Evidence evidence, int count, IntFunction<AxisTerms> option) {
    List<AxisTerms> options = IntStream.range(0, count).mapToObj(option).toList();
    double[] scores =
        options.stream()
            .mapToDouble(terms -> prior.logDensity(terms) - logDensityWithinOption(terms))
            .toArray();
    int[] allowed = IntStream.range(0, count).filter(i -> Double.isFinite(scores[i])).toArray();
    double[] evidences = evidence.of(IntStream.of(allowed).mapToObj(options::get).toList());
    for (int i = 0; i < allowed.length; i++) {
      scores[allowed[i]] = (scores[allowed[i]] + evidences[i]) / TEMPERATURE;
    }
    return scores;
  }

  /** Returns the log density of the places within their bins, and of the sizes. */
  private double logDensityWithinOption(AxisTerms terms) {
    return IntStream.range(0, terms.steps())
            .mapToDouble(j -> logWithinBin(terms.cuts().end(j)))
            .sum()
        + Arrays.stream(terms.sizes()).map(tuning::logSizeDensity).sum();
  }

  private double logWithinBin(int place) {
    return -Math.log(bins.length(bins.segmentOf(place)));
  }

  private int drawPlace(int bin, Randomness random) {
    return bins.start(bin) + random.below(bins.length(bin));
  }

  /**
   * A birth or its death. In a long recording, a birth at a uniform place seldom finds a change.
   */
  @Override
  public Change propose(Cuts cuts, Axis axis, Randomness random) {
    int count = cuts.segments() - 1;
    if (random.coin()) {
      int place = drawPlace(random.pick(logBirths), random);
      double logRatio = -Math.log(count + 1) - logBirth(place);
      return new Change("informed_birth", cuts.with(place), cuts.segmentOf(place), logRatio);
    }
    if (count == 0) {
      return null;
    }
    int cut = random.below(count);
    return new Change(
        "informed_death", cuts.without(cut), cut, Math.log(count) + logBirth(cuts.end(cut)));
  }

  private double logBirth(int place) {
    return logBirths[bins.segmentOf(place)] + logWithinBin(place);
  }

  /**
   * An independence proposal of any degree with at most one cut. A step and a polynomial of high
   * degree can fit equally well, while all between them fit badly.
   */
  AxisMoves.Proposal jump(AxisTerms terms, Randomness random) {
    if (terms.steps() > 1 || logJump(terms) == Double.NEGATIVE_INFINITY) {
      return null;
    }
    int option = random.pick(logJumps);
    Cuts cuts = Cuts.of(prior.axis().positions());
    if (option / degrees < bins.segments()) {
      cuts = cuts.with(drawPlace(option / degrees, random));
    }
    AxisTerms next = terms(cuts, option % degrees, () -> tuning.drawSize(random));
    return new AxisMoves.Proposal("jump", next, logJump(terms) - logJump(next));
  }

  private double logJump(AxisTerms terms) {
    return logJumps[bins.segmentOf(terms.cuts().end(0)) * degrees + terms.degree()]
        + logDensityWithinOption(terms);
  }
}
