package org.cabs.numeric;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for messages, the same in every locale. */
public final class NumberText {
  private static final MathContext SHOWN_DIGITS = new MathContext(10);

  /** Below this size a reader would have to count zeros. */
  private static final double LEAST_PLAIN = 1e-9;

  /** The same above this one. */
  private static final double LARGEST_PLAIN = 1e15;

  private NumberText() {}

  /** Writes up to ten digits, with an exponent only for a huge or a tiny number. */
  public static String of(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, SHOWN_DIGITS).stripTrailingZeros();
    boolean plain = Math.abs(value) >= LEAST_PLAIN && Math.abs(value) <= LARGEST_PLAIN;
    return plain ? rounded.toPlainString() : rounded.toString();
  }
}
