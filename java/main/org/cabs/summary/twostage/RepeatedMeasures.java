package org.cabs.summary.twostage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Codings;
import org.cabs.data.Course;
import org.cabs.data.Missing;
import org.cabs.data.Panel;
import org.cabs.data.Unit;
import org.cabs.draws.Basis;
import org.cabs.effects.Priors;
import org.cabs.numeric.LeastSquares;

/**
 * One measure's course, its value in each window, for each {@link Unit} of the population. The
 * subjects' means come first, and then any contrasts within subjects.
 */
final class RepeatedMeasures {
  /**
   * Keeps the ratio of the two tiers' variances finite where a measure does not vary in one. Any
   * large number serves.
   */
  private static final double LARGEST_RATIO = 1e6;

  /**
   * The logarithm of that ratio is shrunk towards zero by n/(n + this), for n contrasts. The value
   * is by judgement: a smaller one lets a contrast that is tiny by chance outweigh all subjects,
   * and a larger one wastes the precision of pairing.
   */
  private static final double HALF_WEIGHT_CONTRASTS = 3;

  private final Panel panel;
  private final double[][] adjusters;
  private final List<Unit> units = new ArrayList<>();

  /** The first unit of each tier, and then the number of units. */
  private final int[] starts;

  private final double[][] courses;

  /** By tier; null where every window is seen. */
  private final MultipleImputation[] imputations;

  private final double[] weights;

  /**
   * Combines the courses of some recordings.
   *
   * @param typical the first covariate's columns that stand for all draws'
   */
  RepeatedMeasures(
      Panel panel, WelchWindows windows, int[] members, IntFunction<Course> ofRow, Basis typical) {
    this.panel = panel;
    Codings codings = Codings.ofAdjusters(panel);
    adjusters = IntStream.range(0, panel.rows()).mapToObj(codings::of).toArray(double[][]::new);
    Course[] own = new Course[panel.rows()];
    IntStream.of(members).forEach(row -> own[row] = ofRow.apply(row));
    List<double[]> found = new ArrayList<>();
    IntStream.Builder ends = IntStream.builder().add(0);
    for (List<Unit> tier : Unit.tiers(panel, members, row -> own[row].seenShare())) {
      for (Unit unit : tier) {
        Course course = unit.course(row -> own[row]);
        // Conditions that were never seen at the same time give no contrast.
        if (course.seenShare() > 0) {
          units.add(unit);
          found.add(
              IntStream.range(0, course.shares().length)
                  .mapToDouble(w -> course.shares()[w] > 0 ? course.values()[w][0] : Double.NaN)
                  .toArray());
        }
      }
      ends.add(units.size());
    }
    starts = ends.build().distinct().toArray();
    courses = found.toArray(double[][]::new);
    double[][] design = centred(design(typical), typical);
    imputations = new MultipleImputation[tiers()];
    for (int tier = 0; tier < tiers(); tier++) {
      if (Arrays.stream(of(tier, courses))
          .anyMatch(course -> Missing.any(course, 0, course.length))) {
        imputations[tier] = new MultipleImputation(windows, of(tier, courses), of(tier, design));
      }
    }
    weights = new double[units.size()];
    Arrays.fill(weights, 1);
    if (tiers() > Unit.CONTRASTS) {
      double[][] means = impute(double[]::new);
      double ratio =
          variance(Unit.SUBJECTS, design, means) / variance(Unit.CONTRASTS, design, means);
      double bounded = Math.max(1 / LARGEST_RATIO, Math.min(LARGEST_RATIO, ratio));

      int count = weights.length - starts[Unit.CONTRASTS];
      Arrays.fill(
          weights,
          starts[Unit.CONTRASTS],
          weights.length,
          Math.pow(bounded, count / (count + HALF_WEIGHT_CONTRASTS)));
    }
  }

  /** Centres the columns at the subjects' mean, and puts a polynomial on the scale of a step. */
  private double[][] centred(double[][] design, Basis basis) {
    double[][] subjects = of(Unit.SUBJECTS, design);
    for (int b = 1; b < design[0].length; b++) {
      int column = b;
      double mean = Arrays.stream(subjects).mapToDouble(row -> row[column]).average().orElseThrow();
      boolean line = b >= basis.cuts().segments() && b < basis.size();
      for (double[] row : design) {
        row[b] = (row[b] - mean * row[0]) * (line ? Priors.polynomialScale(1) : 1);
      }
    }
    return design;
  }

  /** Returns the variance of a tier's means over time that its own regression leaves. */
  private double variance(int tier, double[][] design, double[][] completed) {
    double[] means = Arrays.stream(of(tier, completed)).mapToDouble(StatUtils::mean).toArray();
    LeastSquares regression = new LeastSquares(of(tier, design));
    double[] residuals = regression.residuals(means, regression.coefficients(means));
    double freedom = means.length - regression.leverage(0, means.length);
    double spread =
        tier == Unit.SUBJECTS ? StatUtils.variance(means) : StatUtils.sumSq(means) / means.length;
    return Double.MIN_NORMAL + (freedom < 1 ? spread : StatUtils.sumSq(residuals) / freedom);
  }

  private double[][] of(int tier, double[][] byUnit) {
    return Arrays.copyOfRange(byUnit, starts[tier], starts[tier + 1]);
  }

  int tiers() {
    return starts.length - 1;
  }

  /** Returns a tier's first unit, or the number of units for the one after the last. */
  int start(int tier) {
    return starts[tier];
  }

  /** Returns each unit's weight: 1 for a subject, and the ratio of the variances for a contrast. */
  double[] weights() {
    return weights;
  }

  /** Returns the subjects' courses, with NaN where they are not seen. */
  double[][] ofSubjects() {
    return of(Unit.SUBJECTS, courses);
  }

  boolean isWhole() {
    return Arrays.stream(imputations).allMatch(Objects::isNull);
  }

  /** Returns each unit's columns of a basis, and then those of the further covariates. */
  double[][] design(Basis basis) {
    IntFunction<double[]> ofRow =
        row -> MathArrays.concatenate(basis.at(panel, panel.position(row)), adjusters[row]);
    return units.stream().map(unit -> unit.of(ofRow)).toArray(double[][]::new);
  }

  /** Returns all courses, {@link MultipleImputation#impute with their gaps imputed}. */
  double[][] impute(IntFunction<double[]> normals) {
    return IntStream.range(0, tiers())
        .mapToObj(
            tier ->
                imputations[tier] == null ? of(tier, courses) : imputations[tier].impute(normals))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }
}
