package org.cabs.partition;

import org.cabs.numeric.Randomness;

/**
 * One axis of the plane, time or covariate, and the prior on its cuts.
 *
 * @param positions samples, or distinct covariate values
 * @param minLength the least number of positions in a segment
 * @param minSegments the least number of segments: 1, unless the count is fixed
 * @param maxSegments the largest number of segments, at most {@code positions / minLength}
 */
public record Axis(int positions, int minLength, int minSegments, int maxSegments) {

  /** Checks that every allowed count is feasible. */
  public Axis {
    if (minLength < 1
        || minSegments < 1
        || maxSegments < minSegments
        || maxSegments > positions / minLength) {
      throw new IllegalArgumentException(
          minSegments
              + " to "
              + maxSegments
              + " segments of at least "
              + minLength
              + " do not fit into "
              + positions);
    }
  }

  /** Returns whether the number of segments can vary. */
  public boolean hasFreeCount() {
    return minSegments < maxSegments;
  }

  /** Returns whether the prior gives these cuts any probability. */
  public boolean allows(Cuts cuts) {
    int count = cuts.segments();
    if (count < minSegments || count > maxSegments) {
      return false;
    }
    for (int j = 0; j < count; j++) {
      if (cuts.length(j) < minLength) {
        return false;
      }
    }
    return true;
  }

  /** Returns the log prior of allowed cuts: a uniform count, then each cut given the last. */
  public double logPrior(Cuts cuts) {
    int count = cuts.segments();
    double sum = 0;
    double choices = maxSegments - minSegments + 1.0;
    for (int j = 0; j < count - 1; j++) {
      choices *= places(cuts.start(j), count - j);
      // One logarithm serves many factors, and is taken before their product can overflow.
      if (choices > 1e200) {
        sum += Math.log(choices);
        choices = 1;
      }
    }
    return -sum - Math.log(choices);
  }

  /** Returns this axis with at most so many segments, or with its least count if that is more. */
  public Axis limitedTo(int segments) {
    return new Axis(
        positions, minLength, minSegments, Math.max(minSegments, Math.min(maxSegments, segments)));
  }

  /** Draws cuts from the prior. */
  public Cuts draw(Randomness random) {
    int count = minSegments + random.below(maxSegments - minSegments + 1);
    int[] ends = new int[count];
    int start = 0;
    for (int j = 0; j < count - 1; j++) {
      start += minLength + random.below(places(start, count - j));
      ends[j] = start;
    }
    ends[count - 1] = positions;
    return Cuts.of(ends);
  }

  /** Counts the possible ends of a segment from {@code start}, with it among {@code remaining}. */
  public int places(int start, int remaining) {
    return positions - start - remaining * minLength + 1;
  }
}
