package org.cabs.guard;

import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class ResultCacheTest {
  private final Object owner = new ArrayList<>();

  private static Object get(Object owner, String key, double share) {
    return ResultCache.get(
        owner, key, Object::new, result -> (long) (share * ResultCache.MOST_BYTES));
  }

  @Test
  void aResultBelongsToItsKeyAndToItsVeryOwner() {
    Object first = get(owner, "a", 0.1);
    assertSame(first, get(owner, "a", 0.1));
    assertNotSame(first, get(owner, "b", 0.1));
    assertNotSame(first, get(new ArrayList<>(), "a", 0.1));
  }

  @Test
  void theLeastRecentlyUsedGivesWay() {
    Object first = get(owner, "a", 0.4);
    Object second = get(owner, "b", 0.4);
    get(owner, "a", 0.4);
    get(owner, "c", 0.4);
    assertNotSame(get(owner, "too large", 1.1), get(owner, "too large", 1.1));
    assertSame(first, get(owner, "a", 0.4));
    assertNotSame(second, get(owner, "b", 0.4));
  }

  @Test
  void nothingIsKeptWhenWorkWouldBeRefused() {
    Object first = get(owner, "a", 0.1);
    assertThrows(Heap.TooSmallException.class, () -> Heap.require(Heap.limit(), ""));
    assertNotSame(first, get(owner, "a", 0.1));
  }
}
