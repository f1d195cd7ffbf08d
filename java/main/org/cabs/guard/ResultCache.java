package org.cabs.guard;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Keeps the most recently used of one fit's costly results. It belongs to whoever asks the
 * questions, so the engine has no global state. It gives way before the heap runs out.
 */
public final class ResultCache {
  /** Holds the coherence, gain and phase of a few pairs, and leaves most of a small heap free. */
  static final long MOST_BYTES = Math.min(64 * Heap.MEGABYTE, Heap.limit() / 8);

  /** The least recently used comes first. Results are large and few, so a search is short. */
  private final Deque<Entry> entries;

  private final Object scope;

  private record Entry(Object key, Reference<Object> value, long bytes) {}

  /** Makes an empty cache. */
  public ResultCache() {
    this(new ArrayDeque<>(), null);
  }

  private ResultCache(Deque<Entry> entries, Object scope) {
    this.entries = entries;
    this.scope = scope;
  }

  /** Returns a view for a part of the fit, such as a channel. It has its own keys, in one bound. */
  public ResultCache within(Object part) {
    return new ResultCache(entries, Arrays.asList(scope, part));
  }

  /**
   * Returns a result, which is computed unless it is kept. Two threads may both compute it.
   *
   * @param key all that it depends on beside the fit; keys of one type have results of one type
   * @param bytes about how much memory a result takes
   */
  public <T> T get(Object key, Supplier<T> compute, ToLongFunction<T> bytes) {
    Object scoped = Arrays.asList(scope, key);
    @SuppressWarnings("unchecked")
    T result = (T) find(scoped);
    if (result == null) {
      result = compute.get();
      keep(new Entry(scoped, new SoftReference<>(result), bytes.applyAsLong(result)));
    }
    return result;
  }

  private Object find(Object key) {
    synchronized (entries) {
      entries.removeIf(entry -> entry.value().get() == null);
      for (Entry entry : entries) {
        if (entry.key().equals(key)) {
          entries.remove(entry);
          entries.addLast(entry);
          return entry.value().get();
        }
      }
      return null;
    }
  }

  private void keep(Entry entry) {
    synchronized (entries) {
      if (entry.bytes() <= MOST_BYTES) {
        entries.addLast(entry);
      }
      while (entries.stream().mapToLong(Entry::bytes).sum() > MOST_BYTES) {
        entries.removeFirst();
      }
    }
  }
}
