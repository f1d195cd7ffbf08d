package org.cabs.guard;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/** Refuses work before it starts when the heap is too small for it. */
public final class Heap {
  /** Bytes in a megabyte. */
  public static final long MEGABYTE = 1L << 20;

  /** The collector needs room of its own: it stalls when the heap is nearly full. */
  private static final double USABLE_SHARE = 0.9;

  private static final long GIGABYTE = 1024 * MEGABYTE;

  /** The rest of the machine's memory is for the system, the caller and Java's own tables. */
  private static final double MACHINE_SHARE = 0.8;

  /** Advice leaves a margin, since the next step of the work may need a little more. */
  private static final double MARGIN = 1.25;

  private Heap() {}

  /** The heap cannot hold the work. The message ends with the option that would, if any does. */
  public static final class TooSmallException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private final String problem;
    private final String option;

    private TooSmallException(String problem, String option) {
      super(
          option.isEmpty()
              ? problem
              : problem + " For a larger heap, start Java with " + option + ".");
      this.problem = problem;
      this.option = option;
    }

    /** Returns the message without the advice on starting Java, which differs in R. */
    public String problem() {
      return problem;
    }

    /** Returns a JVM option that gives enough heap, such as {@code -Xmx2g}, or "" if none does. */
    public String option() {
      return option;
    }
  }

  /**
   * Returns if this many more bytes fit.
   *
   * @param advice a sentence on how to need less, or nothing
   */
  public static void require(double bytes, String advice) {
    if (bytes <= free()) {
      return;
    }
    // What looks used may be garbage. A collection is cheap next to a wrong refusal.
    System.gc();
    if (bytes <= free()) {
      return;
    }
    long machine = machineBytes();
    double least = (bytes + used()) / USABLE_SHARE;
    String option = option(least, MARGIN * least, machine);
    String need = "This needs up to " + (long) Math.ceil(bytes / MEGABYTE) + " MB of Java heap, ";
    String problem =
        option.isEmpty()
            ? "more than this machine can spare of its " + machine / MEGABYTE + " MB of memory. "
            : "but only "
                + Math.max(0, free()) / MEGABYTE
                + " MB of its "
                + limit() / MEGABYTE
                + " MB are free. ";
    throw new TooSmallException((need + problem + advice).strip(), option);
  }

  /** Returns the refusal of work that no heap would make possible. */
  public static TooSmallException beyondAnyHeap(String problem) {
    return new TooSmallException(problem, "");
  }

  /** Returns the option to try once the heap has run out, or "" if the machine has no more. */
  public static String largerOption() {
    return option(MARGIN * limit(), 4.0 * limit(), machineBytes());
  }

  /** Returns the option for the wanted heap, or for what the machine can spare above the least. */
  static String option(double least, double wanted, long machine) {
    double spare = Math.floor(MACHINE_SHARE * machine / MEGABYTE) * MEGABYTE;
    if (least > spare) {
      return "";
    }
    long gigabytes = (long) Math.ceil(wanted / GIGABYTE);
    return gigabytes <= spare / GIGABYTE
        ? "-Xmx" + gigabytes + "g"
        : "-Xmx" + (long) (spare / MEGABYTE) + "m";
  }

  /** A container's limit counts as its machine's memory. A trimmed runtime cannot tell either. */
  private static long machineBytes() {
    return ModuleLayer.boot().findModule("jdk.management").isPresent()
        ? ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize()
        : Long.MAX_VALUE;
  }

  /** Returns the largest size that the heap may reach. */
  public static long limit() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Returns the bytes in use, garbage included. */
  public static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static long free() {
    return (long) (USABLE_SHARE * limit()) - used();
  }
}
