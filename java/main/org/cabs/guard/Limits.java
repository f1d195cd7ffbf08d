package org.cabs.guard;

/** The limits that the options and the data share. */
public final class Limits {
  public static final int MAX_LENGTH = (1 << 22) - 1;
  public static final int MAX_SUBJECTS = 30_000;

  private Limits() {}
}
