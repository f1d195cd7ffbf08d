package org.cabs.effects;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Codings;
import org.cabs.data.Panel;
import org.cabs.draws.Basis;
import org.cabs.partition.Cuts;

/**
 * All the covariate columns that a structure may use, each known by a key. The <em>smooth</em> ones
 * come first: the constant, the polynomials and the uncut covariates' columns. The steps follow.
 */
final class CovariateColumns {
  /** The key of the column of ones. */
  static final int CONSTANT = 0;

  /**
   * Some columns after the constant.
   *
   * @param keys which they are
   * @param scales the prior standard deviation of each one's coefficient
   */
  record Chosen(int[] keys, double[] scales) {
    int count() {
      return keys.length;
    }

    boolean matches(Chosen other) {
      return Arrays.equals(keys, other.keys) && Arrays.equals(scales, other.scales);
    }
  }

  private final Panel panel;
  private final AxisPrior axis;
  private final Codings uncut;
  private final Basis polynomials;
  private final int smoothCount;

  CovariateColumns(Panel panel, AxisPrior axis) {
    this.panel = panel;
    this.axis = axis;
    uncut = Codings.ofUncut(panel);
    polynomials = new Basis(Cuts.of(panel.positions()), axis.highestDegree());
    smoothCount = polynomials.size() + uncut.size();
  }

  Panel panel() {
    return panel;
  }

  int smoothCount() {
    return smoothCount;
  }

  /** Returns a row's smooth columns. */
  double[] smooth(int row) {
    return MathArrays.concatenate(polynomials.at(panel, panel.position(row)), uncut.of(row));
  }

  /** Returns the first position beyond the step with a key, or a negative number for no step. */
  int cut(int key) {
    return key - smoothCount;
  }

  /** Returns the columns on which the subjects' means depend. */
  Chosen ofMeans(Structure structure) {
    return choose(
        structure, axis.scales(structure.covariate()), term -> term.matters() ? term.size() : 0);
  }

  /** Returns the columns with which the change over time differs. */
  Chosen ofChanges(Structure structure) {
    double[] scales =
        structure.interacts()
            ? MathArrays.scale(structure.interactionSize(), axis.unitScales(structure.covariate()))
            : new double[0];
    return choose(
        structure, scales, term -> term.interacts(structure.time()) ? term.interactionSize() : 0);
  }

  private Chosen choose(Structure structure, double[] ofFirst, ToDoubleFunction<UncutTerm> size) {
    int count = ofFirst.length;
    int[] keys = new int[count + smoothCount - polynomials.size()];
    double[] scales = Arrays.copyOf(ofFirst, keys.length);
    AxisTerms first = structure.covariate();
    for (int b = 0; b < count; b++) {
      keys[b] = b < first.steps() ? smoothCount + first.cuts().end(b) : b - first.steps() + 1;
    }
    int key = polynomials.size();
    for (int term = 0; term < structure.uncut().size(); term++) {
      double scale = size.applyAsDouble(structure.uncut().get(term));
      for (int column = 0; column < uncut.terms().get(term).size(); column++, key++) {
        keys[count] = key;
        scales[count] = scale;
        count += scale > 0 ? 1 : 0;
      }
    }
    return new Chosen(Arrays.copyOf(keys, count), Arrays.copyOf(scales, count));
  }

  /** Returns the first covariate's columns in a draw. An unordered one is cut at every level. */
  Basis basis(Structure structure) {
    return panel.design().unordered()
        ? new Basis(Cuts.of(IntStream.rangeClosed(1, panel.positions()).toArray()), 0)
        : axis.basis(structure.covariate());
  }

  /** Returns the number of a draw's covariate columns that follow its {@link #basis}. */
  int adjusterCount() {
    return uncut.size() - (panel.design().unordered() ? panel.positions() - 1 : 0);
  }

  /** Writes the column with a key as a combination of a draw's covariate columns. */
  double[] inDraw(Basis basis, int key) {
    double[] parts = new double[basis.size() + adjusterCount()];
    if (cut(key) > 0) {
      parts[basis.cuts().segmentOf(cut(key))] = 1;
    } else if (key < polynomials.size()) {
      parts[key == CONSTANT ? 0 : basis.cuts().segments() - 1 + key] = 1;
    } else if (key >= smoothCount - adjusterCount()) {
      parts[parts.length - (smoothCount - key)] = 1;
    } else {
      double before = 0;
      for (int level = 0; level < panel.positions(); level++) {
        double value =
            uncut.terms().get(0).of(panel.firstSubject()[level])[key - polynomials.size()];
        parts[level] = value - before;
        before = value;
      }
    }
    return parts;
  }
}
