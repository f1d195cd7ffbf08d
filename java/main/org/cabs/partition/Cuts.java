package org.cabs.partition;

import java.util.Arrays;

/**
 * An immutable division of an axis. Segment {@code j} holds the zero-based positions from {@code
 * start(j)} up to but not including {@code end(j)}, so its end is also the one-based number of its
 * last position.
 */
public final class Cuts {
  private final int[] ends;

  private Cuts(int[] ends) {
    this.ends = ends;
  }

  /** Returns the division with these ascending segment ends; the last is the axis's length. */
  public static Cuts of(int... ends) {
    return new Cuts(ends.clone());
  }

  /** Returns the number of segments. */
  public int segments() {
    return ends.length;
  }

  /** Returns the first position of a segment. */
  public int start(int segment) {
    return segment == 0 ? 0 : ends[segment - 1];
  }

  /** Returns the position after the last of a segment. */
  public int end(int segment) {
    return ends[segment];
  }

  /** Returns the number of positions in a segment. */
  public int length(int segment) {
    return end(segment) - start(segment);
  }

  /** Returns the number of positions in the longest segment. */
  public int longest() {
    int longest = 0;
    for (int j = 0; j < ends.length; j++) {
      longest = Math.max(longest, length(j));
    }
    return longest;
  }

  /** Returns a copy of all segment ends. */
  public int[] ends() {
    return ends.clone();
  }

  /** Returns the segment that holds a position. */
  public int segmentOf(int position) {
    int found = Arrays.binarySearch(ends, position);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Returns whether a segment ends here. */
  public boolean has(int end) {
    return Arrays.binarySearch(ends, end) >= 0;
  }

  /** Returns the segment with exactly these edges, or -1. */
  public int indexOf(int start, int end) {
    int segment = Arrays.binarySearch(ends, end);
    return segment >= 0 && start(segment) == start ? segment : -1;
  }

  /** Returns these cuts with one more. A cut that exists already makes an empty segment. */
  public Cuts with(int cut) {
    int segment = segmentOf(cut);
    int[] next = new int[ends.length + 1];
    System.arraycopy(ends, 0, next, 0, segment);
    next[segment] = cut;
    System.arraycopy(ends, segment, next, segment + 1, ends.length - segment);
    return new Cuts(next);
  }

  /** Returns these cuts with a segment joined to the next. */
  public Cuts without(int segment) {
    int[] next = new int[ends.length - 1];
    System.arraycopy(ends, 0, next, 0, segment);
    System.arraycopy(ends, segment + 1, next, segment, next.length - segment);
    return new Cuts(next);
  }

  /** Returns these cuts with a segment's end moved. {@link Axis#allows} says if that is valid. */
  public Cuts moved(int segment, int end) {
    int[] next = ends.clone();
    next[segment] = end;
    return new Cuts(next);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Cuts cuts && Arrays.equals(ends, cuts.ends);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(ends);
  }

  @Override
  public String toString() {
    return Arrays.toString(ends);
  }
}
