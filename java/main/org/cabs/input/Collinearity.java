package org.cabs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cabs.data.Codings;
import org.cabs.data.Covariate;
import org.cabs.data.Design;
import org.cabs.guard.Require;
import org.cabs.numeric.Vectors;

/** Refuses covariates whose effects no data could tell apart. */
final class Collinearity {
  /** A column is collinear with others that leave less than this share of its variance. */
  private static final double LEAST_SHARE = 1e-4;

  private Collinearity() {}

  /** Checks the covariates of a study that has further ones beside the first. */
  static void check(List<Covariate> covariates, Design design) {
    for (Covariate covariate : covariates) {
      Require.that(
          covariate.levels().length > 1,
          "`"
              + covariate.name()
              + "` has the same value throughout the study, so it can explain nothing. Leave it out.");
    }
    for (int count = 2; count <= covariates.size(); count++) {
      List<Covariate> involved = new ArrayList<>(covariates.subList(0, count));
      if (areCollinear(involved, design)) {
        for (int i = count - 2; i >= 0; i--) {
          Covariate tried = involved.remove(i);
          if (!areCollinear(involved, design)) {
            involved.add(i, tried);
          }
        }
        throw new IllegalArgumentException(
            "The covariates "
                + involved.stream()
                    .map(each -> "`" + each.name() + "`")
                    .collect(Collectors.joining(" and "))
                + " are collinear: in these "
                + design.subjectOf().length
                + " recordings one follows from the rest, so their effects cannot be told apart. Leave one out.");
      }
    }
  }

  /** The modified Gram-Schmidt process, on the constant and then each column. */
  private static boolean areCollinear(List<Covariate> covariates, Design design) {
    Codings codings = Codings.of(covariates, design);
    int rows = design.subjectOf().length;
    double[][] columns = new double[codings.size() + 1][rows];
    Arrays.fill(columns[0], 1);
    for (int row = 0; row < rows; row++) {
      double[] own = codings.of(row);
      for (int b = 0; b < own.length; b++) {
        columns[b + 1][row] = own[b];
      }
    }
    for (int b = 1; b < columns.length; b++) {
      double before = Vectors.dot(columns[b], columns[b]);
      for (int a = 0; a < b; a++) {
        double slope = Vectors.dot(columns[a], columns[b]) / Vectors.dot(columns[a], columns[a]);
        Vectors.addScaled(columns[b], -slope, columns[a], rows);
      }
      if (Vectors.dot(columns[b], columns[b]) < LEAST_SHARE * before) {
        return true;
      }
    }
    return false;
  }
}
