package dev.svals.core.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpanTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 64, 1001, Integer.MAX_VALUE - 5})
  void partsCoverASpanInWholeUnitsAndAreEven(int size) {
    Span span = new Span(5, 5 + size);
    for (int unit : new int[] {1, 8}) {
      for (int parts = 1; parts < 10; parts++) {
        int next = span.from();
        for (int k = 0; k < parts; k++) {
          Span part = span.part(k, parts, unit);
          assertEquals(next, part.from());
          assertTrue(part.to() == span.to() || part.size() % unit == 0);
          assertEquals((double) size / parts, part.size(), 2.0 * unit);
          next = part.to();
        }
        assertEquals(span.to(), next);
      }
    }
  }

  @Test
  void cutsDoNotOverflow() {
    assertEquals(1_500_000_010, new Span(10, 2_000_000_010).cut(3, 4));
  }
}
