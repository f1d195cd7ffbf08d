package org.cabs;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.cabs.fit.Fit;
import org.cabs.summary.Subjects;
import org.cabs.summary.Target;

/**
 * Whom a {@link Query} or a {@link Region} is about, by name.
 *
 * @param subject a subject, or null for the population
 * @param recording one of the subject's recordings, or null for its only one
 * @param at the population's values of further covariates
 * @param channel a channel, or null for the only one
 */
record Whom(String subject, String recording, Map<String, Double> at, String channel) {
  static final Whom POPULATION = new Whom(null, null, Map.of(), null);

  Whom subject(String name, String itsRecording) {
    return new Whom(Objects.requireNonNull(name), itsRecording, Map.of(), channel);
  }

  Whom population() {
    return new Whom(null, null, at, channel);
  }

  Whom populationAt(String covariate, double value) {
    Map<String, Double> more = new HashMap<>(at);
    more.put(Objects.requireNonNull(covariate), value);
    return new Whom(null, null, more, channel);
  }

  Whom inChannel(String name) {
    return new Whom(subject, recording, at, Objects.requireNonNull(name));
  }

  Fit channelOf(Fit fit) {
    return fit.channel(fit.trace().channels().index(channel));
  }

  Target in(Fit fit) {
    return new Target(Subjects.row(fit, subject, recording), at);
  }
}
