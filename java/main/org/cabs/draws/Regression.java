package org.cabs.draws;

import java.util.List;
import java.util.Set;

/**
 * What a draw of the model with subject effects holds beside its cuts and coefficients.
 *
 * @param timeDegree the highest polynomial in time
 * @param covariateDegree the highest polynomial in the covariate
 * @param adjusterColumns how many columns of further covariates follow the first one's
 * @param terms the terms that matter in this draw, for each covariate in turn
 * @param deviations the standard deviations that {@link #DEVIATIONS} names
 */
public record Regression(
    int timeDegree,
    int covariateDegree,
    int adjusterColumns,
    List<Set<Term>> terms,
    float[] deviations) {

  /**
   * The variance components, each as a root mean square of the log spectrum: between subjects, and
   * within a subject along the likeliest own step, the slowest drift, and from cell to cell. With
   * several channels, the mean is also over the components.
   */
  public static final List<String> DEVIATIONS =
      List.of("subject_sd", "own_step_sd", "drift_sd", "cell_sd");
}
