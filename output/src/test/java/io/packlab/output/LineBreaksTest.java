package io.packlab.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineBreaksTest {
  @Test
  void aWordBreaksAfterItsSignsFirst() {
    assertEquals(
        List.of("u", "[items=", "100000", "j=24]"),
        LineBreaks.of("u[items=100000 j=24]", 7, String::length));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000000", "2,147,483,647", "0.125", "1e-10", "-250", "12.5%"})
  void noNumberIsBrokenAtAnyWidth(String number) {
    for (int width = 1; width < 30; width++) {
      List<String> lines = LineBreaks.of("some-name[size=" + number + " x]", width, String::length);
      assertTrue(lines.stream().anyMatch(line -> line.contains(number)), lines.toString());
    }
  }
}
