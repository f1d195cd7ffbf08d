package org.cabs.guard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class HeapTest {
  private static final long GIGABYTE = 1L << 30;

  @Test
  void adviceStaysWithinTheMachine() {
    assertEquals("-Xmx3g", Heap.option(2 * GIGABYTE, 2.5 * GIGABYTE, 8 * GIGABYTE));
    assertEquals("-Xmx6553m", Heap.option(6 * GIGABYTE, 7.5 * GIGABYTE, 8 * GIGABYTE));
    assertEquals("", Heap.option(7 * GIGABYTE, 9 * GIGABYTE, 8 * GIGABYTE));
  }

  @Test
  void workBeyondTheMachineIsOnlyToldToShrink() {
    String message =
        assertThrows(Heap.TooSmallException.class, () -> Heap.require(1e15, "Shrink it."))
            .getMessage();
    assertTrue(message.matches(".*more than this machine can spare.*Shrink it\\."), message);
  }
}
