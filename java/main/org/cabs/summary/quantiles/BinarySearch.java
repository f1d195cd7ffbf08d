package org.cabs.summary.quantiles;

/** A binary search that, unlike the JDK's, says where it lands among equal values. */
public final class BinarySearch {
  private BinarySearch() {}

  /** Counts the values below a given one among the first {@code size}, which is at least 1. */
  public static int countBelow(double[] sorted, int size, double value) {
    int low = 0;
    for (int length = size; length > 1; length -= length / 2) {
      int middle = low + length / 2;
      low = sorted[middle] < value ? middle : low;
    }
    return sorted[low] < value ? low + 1 : low;
  }
}
