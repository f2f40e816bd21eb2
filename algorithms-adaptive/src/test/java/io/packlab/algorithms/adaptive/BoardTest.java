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
          "changing 100 unbounded",
          1.2,
          "narrow 5000 20",
          2.0,
          "narrow 100000 20",
          1.1,
          "two-peaks 1000 unbounded known",
          2.1,
          "two-peaks 5000 unbounded known",
          3.4,
          "uniform 5000 unbounded known",
          1.4,
          "uniform-fine 5000 unbounded known",
          3.3);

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
    assertTrue(mean <= (items < 300 ? 1.005 : 1), "" + mean);
  }
}
