package org.cabs.summary.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.data.Panel;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.fit.Names;
import org.cabs.guard.Require;

/** Finds a subject's row in the panel, and what the panel holds of it. */
public final class SubjectLookup {
  private SubjectLookup() {}

  /**
   * Returns the panel row of a subject's recording, or {@link Target#POPULATION} for no subject.
   * The recording may be null if the subject has only one.
   */
  public static int row(Fit fit, String subject, String recording) {
    if (subject == null) {
      return Target.POPULATION;
    }
    Names names = fit.names();
    int[] inputIndex = fit.trace().panel().inputIndex();
    int[] rows =
        IntStream.range(0, inputIndex.length)
            .filter(row -> names.subjects().get(inputIndex[row]).equals(subject))
            .filter(
                row ->
                    recording == null
                        || (!names.recordings().isEmpty()
                            && names.recordings().get(inputIndex[row]).equals(recording)))
            .toArray();
    Require.that(
        rows.length > 0,
        "The fit has no subject "
            + subject
            + (recording == null ? "." : " with a recording " + recording + "."));
    if (rows.length > 1) {
      throw new IllegalArgumentException(
          "Subject "
              + subject
              + " has several recordings. Name one of "
              + IntStream.of(rows)
                  .map(row -> inputIndex[row])
                  .sorted()
                  .mapToObj(names.recordings()::get)
                  .toList()
              + ".");
    }
    return rows[0];
  }

  /** Returns, for each sample of an extent's time, how many of its subjects are seen. */
  public static int[] seen(Trace trace, Extent extent) {
    Panel panel = trace.panel();
    List<AxisPoint> points = extent.covariatePoints(trace);
    boolean own = extent.row() != Target.POPULATION;
    int first = points.get(0).position();
    int from = own ? extent.row() : panel.firstSubject()[first];
    int to =
        own
            ? from + 1
            : panel.firstSubject()[first + (points.get(0).share() > 0 ? 0 : points.size())];
    return extent.timePoints(trace).stream()
        .mapToInt(point -> panel.subjectsSeen(point.position(), point.position() + 1, from, to))
        .toArray();
  }

  /** Returns the covariate value of a row. */
  public static double covariate(Panel panel, int row) {
    return panel.covariateValues()[panel.position(row)];
  }

  /** Returns a row's detrended series in the data's unit. */
  public static double[] series(Panel panel, int row) {
    return Arrays.stream(panel.series()[row]).map(value -> value * panel.scale()).toArray();
  }
}
