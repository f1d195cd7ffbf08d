package org.cabs.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.CellSummaries;
import org.cabs.data.Course;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.Vectors;

/**
 * The {@link Departures} of one tier's changes over time. No common change is left in them, so they
 * show the noise against which such a change is judged.
 */
final class Residuals {
  private final Tier tier;
  private final List<Course> departures = new ArrayList<>();
  private final double[][][] byCell;
  private final double[][][] cosines;
  private final SubjectWeights weights;

  Residuals(Tier tier) {
    this.tier = tier;
    CellSummaries cells = tier.cells();
    List<Course> changes =
        IntStream.range(0, tier.size())
            .mapToObj(unit -> less(tier.courses().get(unit), tier.means()[unit]))
            .toList();
    byCell = Departures.of(tier, changes);
    double[][] transform = Octaves.cosines(cells.count());
    cosines = new double[tier.size()][transform.length][cells.size()];
    for (int unit = 0; unit < tier.size(); unit++) {
      Interruption.check();
      Course own = new Course(byCell[unit], changes.get(unit).shares());
      departures.add(own);
      if (!own.isWhole() && own.seenShare() > 0) {
        double[][] centred = less(own, own.mean(0, cells.count())).values();
        byCell[unit] = new double[centred.length][];
        Arrays.setAll(byCell[unit], c -> MathArrays.scale(Math.sqrt(own.shares()[c]), centred[c]));
      }
      for (int j = 0; j < transform.length; j++) {
        Vectors.addRows(cosines[unit][j], transform[j], byCell[unit], cells.count(), cells.size());
      }
    }
    weights = new SubjectWeights(this);
  }

  private static Course less(Course course, double[] mean) {
    return new Course(
        Arrays.stream(course.values())
            .map(cell -> MathArrays.ebeSubtract(cell, mean))
            .toArray(double[][]::new),
        course.shares());
  }

  /** Returns the weight of a cosine over cells in an average that counts each octave alike. */
  static double emphasis(int cosine) {
    return 1.0 / (cosine + 1);
  }

  Tier tier() {
    return tier;
  }

  /** Returns the departures by unit, cell and coefficient, times the root of the share seen. */
  double[][][] byCell() {
    return byCell;
  }

  /** Returns their {@link Octaves#cosines}, by unit, cosine and coefficient. */
  double[][][] cosines() {
    return cosines;
  }

  /** Returns the cosines of the units' mean change, scaled to have the noise of a single unit. */
  double[][] commonCosines() {
    int cells = tier.cells().count();
    int size = tier.cells().size();
    double[][] sums = new double[cells][size];
    for (int c = 0; c < cells; c++) {
      double total = Double.MIN_NORMAL;
      for (int unit = 0; unit < tier.size(); unit++) {
        Course own = tier.courses().get(unit);
        double weight = weights.within()[unit] * own.shares()[c];
        Vectors.addScaled(
            sums[c], weight, MathArrays.ebeSubtract(own.values()[c], tier.means()[unit]), size);
        total += weight;
      }
      MathArrays.scaleInPlace(1 / Math.sqrt(total), sums[c]);
    }
    double[][] transform = Octaves.cosines(cells);
    double[][] common = new double[transform.length][size];
    for (int j = 0; j < common.length; j++) {
      Vectors.addRows(common[j], transform[j], sums, cells, size);
    }
    return common;
  }

  /** Returns the weighted variance among units of a coefficient's change from half to half. */
  double changeVariance(int order) {
    double sum = 0;
    double total = Double.MIN_NORMAL;
    for (int unit = 0; unit < byCell.length; unit++) {
      Course own = departures.get(unit);
      int[] seen =
          IntStream.range(0, own.shares().length).filter(c -> own.shares()[c] > 0).toArray();
      int half = seen.length / 2;
      if (half > 0) {
        double change =
            own.mean(seen[seen.length - half], own.shares().length)[order]
                - own.mean(0, seen[half])[order];
        double weight = weights.within()[unit] * own.seenShare();
        sum += weight * change * change;
        total += weight;
      }
    }
    return sum / total;
  }

  SubjectWeights weights() {
    return weights;
  }
}
