package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void estimatesTheTimeLeft() {
    assertEquals(
        "[#######.......................] 25%  20:00 elapsed, about 1:00:00 left",
        SweepProgress.line(0.25, 1200));
  }
}
