package org.cabs.guard;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Keeps the most recently used of some costly results. There is one cache for all fits, so its
 * bound holds however many there are. It keeps no fit alive, and gives way when the heap is short.
 */
public final class ResultCache {
  /** Holds the coherence, gain and phase of a few pairs, and leaves most of a small heap free. */
  static final long MOST_BYTES = Math.min(64 * Heap.MEGABYTE, Heap.limit() / 8);

  /** The least recently used comes first. Results are large and few, so a search is short. */
  private static final Deque<Entry> ENTRIES = new ArrayDeque<>();

  private record Entry(Reference<Object> owner, Object key, Reference<Object> value, long bytes) {}

  private ResultCache() {}

  /**
   * Returns a result, which is computed unless it is kept. Two threads may both compute it.
   *
   * @param owner what the result comes from, compared by identity; the result must not refer to it
   * @param key all else that it depends on; keys of one type must have results of one type
   * @param bytes about how much memory a result takes
   */
  public static <T> T get(Object owner, Object key, Supplier<T> compute, ToLongFunction<T> bytes) {
    @SuppressWarnings("unchecked")
    T result = (T) find(owner, key);
    if (result == null) {
      result = compute.get();
      keep(
          new Entry(
              new WeakReference<>(owner),
              key,
              new SoftReference<>(result),
              bytes.applyAsLong(result)));
    }
    return result;
  }

  static synchronized void clear() {
    ENTRIES.clear();
  }

  private static synchronized Object find(Object owner, Object key) {
    ENTRIES.removeIf(entry -> entry.owner().get() == null || entry.value().get() == null);
    for (Entry entry : ENTRIES) {
      if (entry.owner().get() == owner && entry.key().equals(key)) {
        ENTRIES.remove(entry);
        ENTRIES.addLast(entry);
        return entry.value().get();
      }
    }
    return null;
  }

  private static synchronized void keep(Entry entry) {
    if (entry.bytes() <= MOST_BYTES) {
      ENTRIES.addLast(entry);
    }
    while (ENTRIES.stream().mapToLong(Entry::bytes).sum() > MOST_BYTES) {
      ENTRIES.removeFirst();
    }
  }
}
