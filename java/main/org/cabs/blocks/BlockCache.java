package org.cabs.blocks;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cabs.likelihood.Block;
import org.cabs.likelihood.Likelihood;
import org.cabs.likelihood.SplinePrior;
import org.cabs.numeric.Interruption;

/**
 * A cache of one chain's block posteriors. It evicts the least recently used, to stay within a
 * number of bytes.
 */
final class BlockCache {
  private final Likelihood likelihood;
  private final SplinePrior prior;
  private final long capacity;
  private final Map<Block, Entry> entries = new LinkedHashMap<>(256, 0.75f, true);
  private long used;

  private static final class Entry {
    private final BlockPosterior posterior;
    private long bytes;

    Entry(BlockPosterior posterior) {
      this.posterior = posterior;
    }
  }

  BlockCache(Likelihood likelihood, SplinePrior prior, long capacity) {
    this.likelihood = likelihood;
    this.prior = prior;
    this.capacity = capacity;
  }

  SplinePrior prior() {
    return prior;
  }

  BlockPosterior of(Block block) {
    Interruption.check();
    Entry entry = entries.get(block);
    if (entry == null) {
      entry = new Entry(new BlockPosterior(block, likelihood.of(block), prior));
      entries.put(block, entry);
    }
    // A block's statistics grow when it meets a longer filter.
    used += entry.posterior.bytes() - entry.bytes;
    entry.bytes = entry.posterior.bytes();
    if (used > capacity) {
      Iterator<Entry> oldest = entries.values().iterator();
      while (used > capacity) {
        used -= oldest.next().bytes;
        oldest.remove();
      }
    }
    return entry.posterior;
  }
}
