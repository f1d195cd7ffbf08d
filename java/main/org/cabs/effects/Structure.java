package org.cabs.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cabs.data.Panel;
import org.cabs.draws.Snapshot;
import org.cabs.draws.Term;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;

/**
 * All that decides the prior covariance of the population's spectra: which columns there are, and
 * how large their coefficients tend to be.
 *
 * @param time the terms in time
 * @param covariate the terms in the covariate
 * @param linked whether the axes interact if both matter
 * @param interactionSize the size of every product of a time column and a covariate column
 * @param within how changes over time are spread over the coefficients
 * @param between the same for differences with the covariate
 * @param uncut the terms of the covariates that have no cuts
 */
record Structure(
    AxisTerms time,
    AxisTerms covariate,
    boolean linked,
    double interactionSize,
    Profile within,
    Profile between,
    List<UncutTerm> uncut) {

  static Structure draw(EffectsModel.Form form, Randomness random) {
    return new Structure(
        form.time().draw(random),
        form.covariate().draw(random),
        random.coin(),
        Priors.drawSize(random),
        new Profile(Priors.drawDecay(random), 0),
        new Profile(Priors.drawDecay(random), 0),
        Stream.generate(() -> UncutTerm.draw(random)).limit(form.uncutTerms()).toList());
  }

  /** Returns these terms in time with a decay, and no others. */
  static Structure inTimeAlone(AxisTerms time, Panel panel, double decay) {
    return new Structure(
        time,
        new AxisTerms(Cuts.of(panel.positions()), new double[0]),
        false,
        1,
        new Profile(decay, 0),
        new Profile(decay, 0),
        List.of());
  }

  boolean interacts() {
    return linked && time.matters() && covariate.matters();
  }

  /** Returns the terms that matter, for each covariate in turn. */
  List<Set<Term>> terms(boolean unordered) {
    List<Set<Term>> terms = new ArrayList<>();
    if (!unordered) {
      terms.add(terms(covariate.matters(), interacts()));
    }
    uncut.forEach(term -> terms.add(terms(term.matters(), term.interacts(time))));
    return terms;
  }

  private Set<Term> terms(boolean matters, boolean interacts) {
    Set<Term> terms = EnumSet.noneOf(Term.class);
    if (time.matters()) {
      terms.add(Term.TIME);
    }
    if (matters) {
      terms.add(Term.COVARIATE);
    }
    if (interacts) {
      terms.add(Term.INTERACTION);
    }
    return terms;
  }

  AxisTerms along(Direction direction) {
    return direction == Direction.TIME ? time : covariate;
  }

  Structure with(Direction direction, AxisTerms terms) {
    boolean inTime = direction == Direction.TIME;
    return new Structure(
        inTime ? terms : time,
        inTime ? covariate : terms,
        linked,
        interactionSize,
        within,
        between,
        uncut);
  }

  Structure withInteraction(boolean link, double size) {
    return new Structure(time, covariate, link, size, within, between, uncut);
  }

  Structure withProfiles(Profile ofChanges, Profile ofMeans) {
    return new Structure(time, covariate, linked, interactionSize, ofChanges, ofMeans, uncut);
  }

  Structure withBalances(double ofChanges, double ofMeans) {
    return withProfiles(within.withBalance(ofChanges), between.withBalance(ofMeans));
  }

  Structure withUncut(int index, UncutTerm term) {
    List<UncutTerm> next = new ArrayList<>(uncut);
    next.set(index, term);
    return new Structure(time, covariate, linked, interactionSize, within, between, next);
  }

  /** Saves all but the balances, which the stored format puts after the components. */
  void save(Snapshot.Writer writer) {
    writer.partition(new Partition(time.cuts(), covariate.cuts()));
    writer.numbers(time.sizes());
    writer.numbers(covariate.sizes());
    DoubleStream own =
        DoubleStream.of(linked ? 1 : 0, interactionSize, within.decay(), between.decay());
    writer.numbers(
        DoubleStream.concat(
                own, uncut.stream().flatMapToDouble(term -> Arrays.stream(term.numbers())))
            .toArray());
  }

  /** One component has no coherency to balance, and its snapshot holds nothing here. */
  void saveBalances(Snapshot.Writer writer, int components) {
    if (components > 1) {
      writer.numbers(within.balance(), between.balance());
    }
  }

  /** Returns this structure with what {@link #saveBalances} wrote. */
  Structure restoreBalances(Snapshot.Reader reader, int components) {
    if (components == 1) {
      return this;
    }
    double[] balances = reader.numbers();
    return withBalances(balances[0], balances[1]);
  }

  static Structure restore(Snapshot.Reader reader) {
    Partition partition = reader.partition();
    AxisTerms time = new AxisTerms(partition.time(), reader.numbers());
    AxisTerms covariate = new AxisTerms(partition.covariate(), reader.numbers());
    double[] rest = reader.numbers();
    List<UncutTerm> uncut =
        IntStream.iterate(4, at -> at < rest.length, at -> at + UncutTerm.NUMBERS)
            .mapToObj(at -> UncutTerm.of(rest, at))
            .toList();
    return new Structure(
        time,
        covariate,
        rest[0] == 1,
        rest[1],
        new Profile(rest[2], 0),
        new Profile(rest[3], 0),
        uncut);
  }
}
