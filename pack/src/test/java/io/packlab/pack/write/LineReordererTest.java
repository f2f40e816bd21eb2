package io.packlab.pack.write;

import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineReordererTest {
  /** The longer lines are together more than it keeps in memory. */
  @ParameterizedTest
  @ValueSource(ints = {1, 5000})
  void linesComeOutInOrder(int length) throws IOException {
    List<String> lines =
        IntStream.range(0, 3000).mapToObj(i -> i + "é".repeat(length) + "\n").toList();
    List<Integer> arrivals = new ArrayList<>(IntStream.range(0, lines.size()).boxed().toList());
    Collections.shuffle(arrivals, new Random(1));
    StringWriter out = new StringWriter();
    try (LineReorderer reorderer = new LineReorderer(out)) {
      for (int index : arrivals) {
        if (reorderer.isNext(index)) {
          out.write(lines.get(index));
          reorderer.advance();
        } else {
          reorderer.defer(index, lines.get(index));
        }
      }
    }
    assertIterableEquals(lines, out.toString().lines().map(line -> line + "\n").toList());
  }
}
