package org.cabs.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The samples that hold no signal under subject effects: those that are missing, and those that are
 * <em>set aside</em>, such as {@link StraightRuns}.
 */
public final class Gaps {
  /** Fewer samples give no usable variance or correlation. */
  public static final int LEAST_SEEN = 5;

  /** Shares are rounded to so many steps, so that recordings with a few lost samples stay alike. */
  private static final int SHARE_STEPS = 4;

  private final Panel panel;
  private final BitSet[] hidden;

  /** Finds the gaps. */
  public Gaps(Panel panel) {
    this(panel, StraightRuns.find(panel));
    for (int row = 0; row < hidden.length; row++) {
      double[] series = panel.series()[row];
      IntStream.range(0, series.length)
          .filter(t -> Double.isNaN(series[t]))
          .forEach(hidden[row]::set);
    }
  }

  private Gaps(Panel panel, BitSet[] hidden) {
    this.panel = panel;
    this.hidden = hidden;
  }

  /** Returns the gaps of each component. A coherency has those of both its channels. */
  public static List<Gaps> ofComponents(Channels channels) {
    List<Gaps> all = new ArrayList<>(channels.panels().stream().map(Gaps::new).toList());
    for (Channels.Pair pair : channels.pairs()) {
      Gaps first = all.get(pair.first());
      BitSet[] either = new BitSet[first.hidden.length];
      for (int row = 0; row < either.length; row++) {
        either[row] = (BitSet) first.hidden[row].clone();
        either[row].or(all.get(pair.second()).hidden[row]);
      }
      all.addAll(Collections.nCopies(2, new Gaps(first.panel, either)));
    }
    return all;
  }

  /** Returns these gaps and some more samples of one row. */
  public Gaps with(int row, BitSet samples) {
    BitSet[] more = hidden.clone();
    more[row] = (BitSet) samples.clone();
    more[row].or(hidden[row]);
    return new Gaps(panel, more);
  }

  /** Returns whether a sample of a row lies in a gap. */
  public boolean has(int row, int sample) {
    return hidden[row].get(sample);
  }

  /** Returns a row's series with NaN in its gaps. It must not be changed. */
  public double[] masked(int row) {
    if (hidden[row].isEmpty()) {
      return panel.series()[row];
    }
    double[] series = panel.series()[row].clone();
    hidden[row].stream().forEach(t -> series[t] = Double.NaN);
    return series;
  }

  /** Returns how many samples of a stretch lie outside gaps. */
  public int seen(int row, int start, int end) {
    return end - start - hidden[row].get(start, end).cardinality();
  }

  /** Returns how many of a row's samples were recorded and still count as missing. */
  public int setAside(int row) {
    int length = panel.length();
    return Missing.countSeen(panel.series()[row], 0, length) - seen(row, 0, length);
  }

  /** Returns the share of a stretch that is seen, rounded; 0 if it is too little to use. */
  public double share(int row, int start, int end) {
    int seen = seen(row, start, end);
    return seen < Math.min(LEAST_SEEN, end - start) ? 0 : rounded((double) seen / (end - start));
  }

  /** Returns the {@link #share} of each of the stretches with these edges. */
  public double[] shares(int row, int[] edges) {
    double[] shares = new double[edges.length - 1];
    Arrays.setAll(shares, c -> share(row, edges[c], edges[c + 1]));
    return shares;
  }

  /** Rounds a share, but never to zero. */
  static double rounded(double share) {
    return share > 0 ? (double) Math.max(1, Math.round(SHARE_STEPS * share)) / SHARE_STEPS : 0;
  }
}
