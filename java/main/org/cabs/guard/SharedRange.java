package org.cabs.guard;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Properties;

/** A limit or a band that the engine shares with R. Both read it from {@code inst/ranges.txt}. */
public record SharedRange(double lower, double upper) {
  private static final Properties RANGES = load();

  private static Properties load() {
    // R hands over the text, since rJava finds no resource of a jar whose path has a "#".
    String given = System.getProperty("org.cabs.ranges");
    try (InputStream in =
        given == null
            ? SharedRange.class.getResourceAsStream("ranges.txt")
            : new ByteArrayInputStream(given.getBytes(StandardCharsets.US_ASCII))) {
      Properties ranges = new Properties();
      ranges.load(in);
      return ranges;
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Returns the range of this name in the file. */
  public static SharedRange of(String name) {
    String[] ends = RANGES.getProperty(name).split(" to ");
    return new SharedRange(Double.parseDouble(ends[0]), Double.parseDouble(ends[1]));
  }

  /** Returns the upper limit of a count. */
  public static int most(String name) {
    return (int) of(name).upper;
  }

  /** Refuses a value of an option beyond its limits. Null, for one that is not set, passes. */
  public static void require(Number value, String option) {
    if (value != null) {
      SharedRange range = of(option);
      Require.between(value.doubleValue(), range.lower, range.upper, option);
    }
  }
}
