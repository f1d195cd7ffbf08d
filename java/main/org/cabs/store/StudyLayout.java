package org.cabs.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cabs.data.Channels;
import org.cabs.data.Covariate;
import org.cabs.data.Design;
import org.cabs.data.Panel;
import org.cabs.fit.Names;

/** The part of {@link FitLayout} that holds the data and their names. */
final class StudyLayout {
  private StudyLayout() {}

  static void writeNames(BinaryOutput out, Names names) throws IOException {
    for (List<String> texts : List.of(names.subjects(), names.recordings(), names.leftOut())) {
      writeTexts(out, texts);
    }
  }

  private static void writeTexts(BinaryOutput out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeText(text);
    }
  }

  static Names readNames(BinaryInput in, int version) throws IOException {
    List<String> subjects = in.readList(in::readText);
    return version < 3
        ? Names.of(subjects)
        : new Names(subjects, in.readList(in::readText), in.readList(in::readText));
  }

  static void writeChannels(BinaryOutput out, Channels channels) throws IOException {
    writePanel(out, channels.layout());
    out.writeInt(channels.count() - 1);
    for (Panel panel : channels.panels().subList(1, channels.count())) {
      writeSeries(out, panel);
      out.writeDouble(panel.scale());
    }
    writeTexts(out, channels.names());
    out.writeInts(channels.inputIndex());
  }

  static Channels readChannels(BinaryInput in, int version) throws IOException {
    Panel first = readPanel(in, version);
    if (version < 4) {
      return Channels.of(first);
    }
    List<Panel> panels = new ArrayList<>(List.of(first));
    panels.addAll(in.readList(() -> first.withScaled(readSeries(in), in.readDouble())));
    return new Channels(in.readList(in::readText), List.copyOf(panels), in.readInts());
  }

  private static void writeSeries(BinaryOutput out, Panel panel) throws IOException {
    out.writeInt(panel.rows());
    for (double[] row : panel.series()) {
      out.writeDoubles(row);
    }
  }

  private static double[][] readSeries(BinaryInput in) throws IOException {
    return in.readList(in::readDoubles).toArray(double[][]::new);
  }

  private static void writePanel(BinaryOutput out, Panel panel) throws IOException {
    writeSeries(out, panel);
    out.writeInts(panel.inputIndex());
    out.writeDoubles(panel.covariateValues());
    out.writeInts(panel.firstSubject());
    out.writeDouble(panel.scale());
    Design design = panel.design();
    out.writeInts(design.subjectOf());
    out.writeBoolean(design.unordered());
    out.writeInt(design.adjusters().size());
    for (Covariate adjuster : design.adjusters()) {
      out.writeText(adjuster.name());
      out.writeDoubles(adjuster.values());
      out.writeBoolean(adjuster.factor());
    }
  }

  private static Panel readPanel(BinaryInput in, int version) throws IOException {
    double[][] series = readSeries(in);
    return new Panel(
        series,
        in.readInts(),
        in.readDoubles(),
        in.readInts(),
        in.readDouble(),
        version < 3 ? Design.plain(series.length) : readDesign(in));
  }

  private static Design readDesign(BinaryInput in) throws IOException {
    return new Design(
        in.readInts(),
        in.readBoolean(),
        in.readList(() -> new Covariate(in.readText(), in.readDoubles(), in.readBoolean())));
  }
}
