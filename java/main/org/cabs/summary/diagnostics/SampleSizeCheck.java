package org.cabs.summary.diagnostics;

import java.util.Arrays;
import org.cabs.draws.Trace;
import org.cabs.guard.SharedRange;
import org.cabs.partition.Direction;
import org.cabs.summary.segments.Segmentation;

/** Whether there are enough subjects to tell a covariate effect from individual differences. */
public final class SampleSizeCheck {
  /** A group of one or two cannot be told from subjects who are merely unusual. */
  private static final int LEAST_GROUP = 3;

  private SampleSizeCheck() {}

  /** Returns whether the study, or one of its likely groups, has too few subjects. */
  public static boolean tooFewSubjects(Trace trace) {
    double[] sizes = new Segmentation(trace, Direction.COVARIATE).typicalSegments()[2];
    return trace.panel().positions() > 1
        && (trace.panel().design().subjects() <= SharedRange.most("few_subjects")
            || Arrays.stream(sizes).anyMatch(size -> size < LEAST_GROUP));
  }
}
