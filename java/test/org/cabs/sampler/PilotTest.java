package org.cabs.sampler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.cabs.data.Panel;
import org.cabs.testing.Design;
import org.cabs.testing.Dropouts;
import org.cabs.testing.RealStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PilotTest {

  private static long timesDifferent(Design design, int subjects, double deviation) {
    return LongStream.range(0, 100)
        .mapToObj(
            seed ->
                Panel.of(
                    design.series(subjects, 600, deviation, seed), Design.covariates(subjects)))
        .filter(PilotTest::differs)
        .count();
  }

  private static boolean differs(Panel panel) {
    double significance = Pilot.subjectsAlikePValue(panel);
    assertTrue(significance >= 0 && significance <= 1, "the p-value is " + significance);
    return significance < Pilot.SUBJECTS_DIFFER_BELOW;
  }

  /** At a true rate of 1%, more than 5 in 100 happens once in 2,000 runs. */
  @ParameterizedTest
  @EnumSource
  void alikeSubjectsRarelyCountAsDifferent(Design design) {
    assertTrue(timesDifferent(design, 8, 0) <= 5);
    assertTrue(timesDifferent(design, 30, 0) <= 5);
  }

  @Test
  void differentSubjectsCountAsDifferent() {
    assertEquals(100, timesDifferent(Design.PIECEWISE, 30, 0.2));
  }

  @Test
  void aSpikeIsAnOutlierButAChangeOfVarianceIsNot() {
    double[][] series = Design.PIECEWISE.series(6, 600, 0, 1);
    series[2][0] += 40;
    series[4][450] -= 80;
    assertArrayEquals(
        new int[] {2, 4}, Pilot.subjectsWithOutliers(Panel.of(series, Design.covariates(6))));
  }

  @Test
  void gapsNeitherHideNorInventOutliers() {
    double[][] series = Dropouts.of(Design.PIECEWISE.series(6, 600, 0, 1), 0.3, 1, 5, 1);
    series[2][300] = 60;
    assertArrayEquals(
        new int[] {2}, Pilot.subjectsWithOutliers(Panel.of(series, Design.covariates(6))));
  }

  @ParameterizedTest
  @CsvSource({"3,true", "300,false"})
  void aStrongToneIsNoticedThroughGaps(double amplitude, boolean practical) {
    double[][] series = Dropouts.inBursts(Design.STATIONARY.series(4, 1200, 0, 1), 1);
    for (double[] values : series) {
      Arrays.setAll(values, t -> values[t] + amplitude * Math.sin(0.775 * t));
    }
    assertEquals(practical, Pilot.exactIsPractical(Panel.of(series, Design.covariates(4)), 15, 0));
  }

  @Test
  void pausesInWalkingAreOutliersUntilTheyAreReplaced() {
    RealStudy raw = RealStudy.gait(false);
    assertTrue(Pilot.subjectsWithOutliers(Panel.of(raw.series(), raw.covariate())).length >= 10);
    assertEquals(
        0,
        Pilot.subjectsWithOutliers(Panel.of(RealStudy.gait(true).series(), raw.covariate()))
            .length);
  }
}
