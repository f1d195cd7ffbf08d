package org.cabs.summary.piecewise;

import java.util.Arrays;
import java.util.List;
import org.cabs.draws.Draw;
import org.cabs.draws.Trace;
import org.cabs.likelihood.Block;
import org.cabs.summary.grid.ResultSize;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.Spectra;

/** The distinct block spectra that a summary needs, numbered in the order of their addition. */
public final class BlockSpectra implements Spectra {
  /** The numbers that each block has in {@link #entries}. */
  private static final int FIELDS = 3;

  private final Trace trace;
  private final List<Draw> draws;
  private final double logUnit;

  /** Per block: its draw, the start of its coefficients, and that of its deviation or -1. */
  private int[] entries = new int[FIELDS * 1024];

  private int size;

  BlockSpectra(Trace trace, List<Draw> draws) {
    this.trace = trace;
    this.draws = draws;
    logUnit = Spectra.logUnit(trace);
  }

  /** Adds a block's spectrum as it is for a panel row, or for {@link Target#POPULATION}. */
  void add(int drawIndex, int timeSegment, int covariateSegment, int row) {
    if (FIELDS * size == entries.length) {
      ResultSize.require(entries.length);
      entries = Arrays.copyOf(entries, 2 * entries.length);
    }
    Draw draw = draws.get(drawIndex);
    boolean deviates = row != Target.POPULATION && trace.subjectEffects();
    int at = FIELDS * size++;
    entries[at] = drawIndex;
    entries[at + 1] = (timeSegment * draw.covariate().segments() + covariateSegment) * terms();
    entries[at + 2] = deviates ? (row * draw.time().segments() + timeSegment) * terms() : -1;
  }

  int drawOf(int block) {
    return entries[FIELDS * block];
  }

  /** Returns the samples and the panel's rows that a block covers. */
  Block edges(int block) {
    Draw draw = draws.get(drawOf(block));
    int place = entries[FIELDS * block + 1] / terms();
    int segment = place / draw.covariate().segments();
    int group = place % draw.covariate().segments();
    int[] firstRow = trace.panel().firstSubject();
    return new Block(
        draw.time().start(segment),
        draw.time().end(segment),
        firstRow[draw.covariate().start(group)],
        firstRow[draw.covariate().end(group)]);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Trace trace() {
    return trace;
  }

  @Override
  public void read(int block, double[] coefficients) {
    Draw draw = draws.get(entries[FIELDS * block]);
    int start = entries[FIELDS * block + 1];
    int deviation = entries[FIELDS * block + 2];
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] = draw.coefficients()[start + k];
    }
    if (deviation >= 0) {
      for (int k = 0; k < coefficients.length; k++) {
        coefficients[k] += draw.subjectDeviations()[deviation + k];
      }
    }
    coefficients[0] += logUnit;
  }
}
