package org.cabs.guard;

import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;

class ResultCacheTest {
  private final ResultCache cache = new ResultCache();

  private static Object get(ResultCache cache, String key, double share) {
    return cache.get(key, Object::new, result -> (long) (share * ResultCache.MOST_BYTES));
  }

  @Test
  void aResultBelongsToItsKeyItsScopeAndItsCache() {
    Object first = get(cache.within("rr"), "a", 0.1);
    assertSame(first, get(cache.within("rr"), "a", 0.1));
    assertNotSame(first, get(cache.within("rr"), "b", 0.1));
    assertNotSame(first, get(cache.within("sbp"), "a", 0.1));
    assertNotSame(first, get(cache, "a", 0.1));
    assertNotSame(first, get(new ResultCache().within("rr"), "a", 0.1));
  }

  @Test
  void theLeastRecentlyUsedGivesWayWhateverItsScope() {
    Object first = get(cache, "a", 0.4);
    Object second = get(cache, "b", 0.4);
    get(cache, "a", 0.4);
    get(cache.within("rr"), "c", 0.4);
    assertNotSame(get(cache, "too large", 1.1), get(cache, "too large", 1.1));
    assertSame(first, get(cache, "a", 0.4));
    assertNotSame(second, get(cache, "b", 0.4));
  }
}
