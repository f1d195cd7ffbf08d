package org.cabs.draws;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cabs.numeric.Randomness;

/** Accepts or refuses the proposals of both samplers, and counts them by the name of the move. */
public final class Tally {
  private final Map<String, long[]> counts = new TreeMap<>();

  /** Goes on from earlier counts. */
  public Tally(List<MoveCount> earlier) {
    for (MoveCount count : earlier) {
      counts.put(count.move(), new long[] {count.proposed(), count.accepted()});
    }
  }

  /** Makes the Metropolis-Hastings decision on a proposal, and counts it. */
  public boolean decide(String move, double logRatio, Randomness random) {
    boolean accepted = random.accepts(logRatio);
    count(move, accepted);
    return accepted;
  }

  /** Counts a proposal whose fate is known. */
  public void count(String move, boolean accepted) {
    long[] pair = counts.computeIfAbsent(move, name -> new long[2]);
    pair[0]++;
    pair[1] += accepted ? 1 : 0;
  }

  /** Forgets everything. */
  public void clear() {
    counts.clear();
  }

  /** Returns the counts in the order of their names. */
  public List<MoveCount> counts() {
    return counts.entrySet().stream()
        .map(entry -> new MoveCount(entry.getKey(), entry.getValue()[0], entry.getValue()[1]))
        .toList();
  }
}
