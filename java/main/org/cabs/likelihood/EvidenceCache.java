package org.cabs.likelihood;

import java.util.function.ToDoubleFunction;

/**
 * A bounded store of one number per block, shared by the chains of a fit. Each hash has four slots,
 * and the oldest gives way. The numbers depend on the block alone, so eviction changes nothing.
 */
public final class EvidenceCache {
  /**
   * Blocks that share a hash. More slots evict fewer blocks too early, and lengthen each look-up.
   */
  private static final int SLOTS = 4;

  /** The longs of a slot in the table. */
  private static final int WORDS = 3;

  /** Far more locks than chains, so that two chains seldom wait for the same one. */
  private static final int LOCKS = 64;

  /** Per slot: the time edges, the subject edges, and the value's bits. */
  private final long[] table;

  private final int buckets;
  private final Object[] locks = new Object[LOCKS];

  /** Takes at most about the given memory, and no more than so many blocks could use. */
  public EvidenceCache(long bytes, double possibleBlocks) {
    buckets =
        (int) Math.max(1, Math.min(Math.min(bytes / (8 * SLOTS * WORDS), possibleBlocks), 1 << 26));
    table = new long[buckets * SLOTS * WORDS];
    for (int i = 0; i < LOCKS; i++) {
      locks[i] = new Object();
    }
  }

  /** Returns the stored value, or computes and stores it. */
  public double get(Block block, ToDoubleFunction<Block> compute) {
    long time = ((long) block.start() << 32) | block.end();
    long subjects = ((long) block.firstSubject() << 32) | block.endSubject();
    int bucket = (int) (((block.hashCode() & 0xffffffffL) * buckets) >>> 32);
    int first = bucket * SLOTS * WORDS;
    Object lock = locks[bucket % LOCKS];
    synchronized (lock) {
      for (int at = first; at < first + SLOTS * WORDS; at += WORDS) {
        if (table[at] == time && table[at + 1] == subjects) {
          return Double.longBitsToDouble(table[at + 2]);
        }
      }
    }
    double value = compute.applyAsDouble(block);
    synchronized (lock) {
      System.arraycopy(table, first, table, first + WORDS, (SLOTS - 1) * WORDS);
      table[first] = time;
      table[first + 1] = subjects;
      table[first + 2] = Double.doubleToRawLongBits(value);
    }
    return value;
  }
}
