package org.cabs.options;

/** An option that the caller sets, or leaves to the data. */
public enum Switch {
  AUTO,
  ON,
  OFF
}
