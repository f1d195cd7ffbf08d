package org.cabs.fit;

import java.util.List;
import org.cabs.data.OddSubject;

/**
 * What was learned from the data before sampling.
 *
 * @param likelihoodFallback whether the automatic choice had to give up the exact likelihood
 * @param subjectEffectsAutomatic whether the data decided on subject effects, and not the caller
 * @param subjectsAlikePValue the p-value of the test that subjects are alike; NaN where it was not
 *     made, as with fewer than three subjects
 * @param outlierRows the rows of the panel that hold isolated extreme values
 * @param oddSubjects the subjects that the model with subject effects found odd
 * @param restarted whether the run began afresh in place of one whose model is retired
 * @param fromPeriodograms whether the automatic basis of a model of blocks would distort band
 *     powers, so that measures come from the blocks' periodograms
 */
public record Choices(
    boolean likelihoodFallback,
    boolean subjectEffectsAutomatic,
    double subjectsAlikePValue,
    List<Integer> outlierRows,
    List<OddSubject> oddSubjects,
    boolean restarted,
    boolean fromPeriodograms) {

  /** Returns these choices for a run that began afresh. */
  public Choices afresh(List<OddSubject> odd) {
    return new Choices(
        likelihoodFallback,
        subjectEffectsAutomatic,
        subjectsAlikePValue,
        outlierRows,
        odd,
        true,
        fromPeriodograms);
  }

  /** Returns these choices with the odd subjects of one channel alone. */
  Choices ofChannel(int channel) {
    return new Choices(
        likelihoodFallback,
        subjectEffectsAutomatic,
        subjectsAlikePValue,
        outlierRows,
        oddSubjects.stream().filter(odd -> odd.channel() == channel).toList(),
        restarted,
        fromPeriodograms);
  }
}
