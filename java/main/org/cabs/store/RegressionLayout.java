package org.cabs.store;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.cabs.data.CellSummaries;
import org.cabs.draws.Regression;
import org.cabs.draws.Term;

/**
 * The part of {@link FitLayout} that only fits with subject effects fill. A count or a flag leads
 * each piece.
 */
final class RegressionLayout {
  private RegressionLayout() {}

  static void writeComponents(BinaryOutput out, List<CellSummaries> components) throws IOException {
    out.writeInt(components.size());
    for (CellSummaries cells : components) {
      writeCells(out, cells);
    }
  }

  static List<CellSummaries> readComponents(BinaryInput in, int version) throws IOException {
    if (version > 3) {
      return in.readList(() -> readCells(in));
    }
    return version > 1 && in.readBoolean() ? List.of(readCells(in)) : List.of();
  }

  private static void writeCells(BinaryOutput out, CellSummaries cells) throws IOException {
    out.writeInts(cells.edges());
    out.writeInt(cells.values().length);
    for (double[][] subject : cells.values()) {
      out.writeInt(subject.length);
      for (double[] cell : subject) {
        out.writeDoubles(cell);
      }
    }
  }

  private static CellSummaries readCells(BinaryInput in) throws IOException {
    BinaryInput.Element<double[][]> subject =
        () -> in.readList(in::readDoubles).toArray(double[][]::new);
    return new CellSummaries(in.readInts(), in.readList(subject).toArray(double[][][]::new));
  }

  static void write(BinaryOutput out, Regression regression) throws IOException {
    out.writeBoolean(regression != null);
    if (regression == null) {
      return;
    }
    out.writeInt(regression.timeDegree());
    out.writeInt(regression.covariateDegree());
    out.writeInt(regression.adjusterColumns());
    out.writeInt(regression.terms().size());
    for (Set<Term> terms : regression.terms()) {
      out.writeInt(terms.size());
      for (Term term : terms) {
        out.writeInt(term.ordinal());
      }
    }
    out.writeFloats(regression.deviations());
  }

  static Regression read(BinaryInput in, int version) throws IOException {
    if (!in.readBoolean()) {
      return null;
    }
    int timeDegree = in.readInt();
    int covariateDegree = in.readInt();
    int adjusterColumns = version < 3 ? 0 : in.readInt();
    List<Set<Term>> terms = version < 3 ? List.of(readTerms(in)) : in.readList(() -> readTerms(in));
    return new Regression(timeDegree, covariateDegree, adjusterColumns, terms, in.readFloats());
  }

  private static Set<Term> readTerms(BinaryInput in) throws IOException {
    Set<Term> terms = EnumSet.noneOf(Term.class);
    terms.addAll(in.readList(() -> in.readConstant(Term.values())));
    return terms;
  }
}
