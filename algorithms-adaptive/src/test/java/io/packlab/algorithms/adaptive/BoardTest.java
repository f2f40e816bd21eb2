package io.packlab.algorithms.adaptive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No change may give up one kind of sizes, one length or one k for another. */
class BoardTest {
  /** The cells that are known to be more than one allowance behind, and by how many at most. */
  private static final Map<String, Double> SHORT =
      Map.of(
          "narrow 5000 20",
          1.5,
          "bell 5000 20",
          1.1,
          "changing 100 unbounded",
          1.6,
          "changing 300 unbounded",
          1.4,
          "changing 5000 10",
          1.6);

  @ParameterizedTest
  @ValueSource(ints = {30, 100, 300, 1000, 5000, 100_000})
  void eachCellIsNearTheBestReference(int items) {
    Algorithm algorithm = Algorithm.named("adaptive-fit");
    Map<Board.Cell, Long> bins =
        Board.cells().parallelStream()
            .filter(cell -> cell.items() == items)
            .collect(Collectors.toMap(cell -> cell, cell -> cell.bins(algorithm)));
    assertEquals(
        List.of(),
        bins.keySet().stream()
            .filter(cell -> cell.behind(bins.get(cell)) > SHORT.getOrDefault(cell.toString(), 1.0))
            .map(cell -> cell + ": " + cell.behind(bins.get(cell)))
            .toList());
    double mean =
        bins.keySet().stream()
            .mapToDouble(cell -> (double) bins.get(cell) / (double) cell.reference())
            .average()
            .orElseThrow();
    assertTrue(mean <= (items < 300 ? 1.006 : 1), "" + mean);
  }
}
