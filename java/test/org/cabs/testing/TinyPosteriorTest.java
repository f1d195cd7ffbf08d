package org.cabs.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TinyPosteriorTest {
  @Test
  void theFileIsTheEnumerationOfItsData() {
    Map<String, Double> computed = TinyPosterior.probabilities();
    Map<String, Double> stored = Tiny.posterior();
    assertEquals(24, stored.size());
    assertEquals(List.copyOf(computed.keySet()), List.copyOf(stored.keySet()));
    stored.forEach(
        (row, value) -> Finite.assertClose(value, computed.get(row), Tiny.FILE_ERROR, row));
  }
}
