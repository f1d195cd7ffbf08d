package org.cabs.summary.diagnostics;

import java.util.Locale;
import java.util.regex.Pattern;

/** How a warning names its cure: in the words of the Java API, or of the R package. */
public enum Dialect {
  JAVA,
  R;

  private static final Pattern WORD_BREAK = Pattern.compile("_(.)");

  /** Spells an option of the model, given its name in R. */
  String option(String name) {
    return this == R ? "`" + name + "`" : camelCase(name);
  }

  /** Spells it with the place where it is set. */
  String modelOption(String name) {
    return option(name) + (this == R ? " in cabs_model()" : "");
  }

  /** Spells the call that sets it. */
  String setting(String name, int value) {
    return this == R
        ? "cabs_model(" + name + " = " + value + ")"
        : camelCase("with_" + name) + "(" + value + ")";
  }

  String runOn() {
    return this == R ? "Run on with cabs_extend()" : "Run more iterations";
  }

  String convergenceTable() {
    return this == R ? "convergence()" : "diagnostics()";
  }

  String useSubjectEffects() {
    return this == R ? "use cabs_model(subject_effects = TRUE)" : "turn subject effects on";
  }

  String replaceOutliers() {
    return this == R
        ? "Clean the data with replace_outliers()"
        : "Replace those values, as by a running median";
  }

  private static String camelCase(String name) {
    return WORD_BREAK.matcher(name).replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }
}
