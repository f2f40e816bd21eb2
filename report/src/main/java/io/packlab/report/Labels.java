package io.packlab.report;

import static java.util.stream.Collectors.joining;

import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Manifest.CellEntry;
import io.packlab.runner.results.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Names algorithms in tables and figures, the same way in all. A label shows the parameters that
 * vary in the plan, and a caption gives the others.
 */
final class Labels {
  /** These say no more than the model does. */
  private static final Set<String> IMPLIED = Set.of("length=known", "empty-bins=all");

  private final Set<String> varying = new HashSet<>();

  Labels(Manifest manifest) {
    Map<String, String> first = new HashMap<>();
    Map<String, Set<String>> keysOf = new HashMap<>();
    for (CellEntry cell : manifest.cells()) {
      Map<String, String> own = parameters(cell);
      own.forEach(
          (key, value) -> {
            if (!first.computeIfAbsent(key, unseen -> value).equals(value)) {
              varying.add(key);
            }
          });
      // A parameter that only some cells of an algorithm have tells them apart.
      Set<String> usual = keysOf.computeIfAbsent(cell.algorithm(), unseen -> own.keySet());
      Stream.concat(usual.stream(), own.keySet().stream())
          .filter(key -> usual.contains(key) != own.containsKey(key))
          .forEach(varying::add);
    }
  }

  /** As in "harmonic m=10", but without the parameters that a table or a figure runs along. */
  String of(CellEntry cell, Set<String> along) {
    return cell.algorithm()
        + parameters(cell).entrySet().stream()
            .filter(p -> varying.contains(p.getKey()) && !along.contains(p.getKey()))
            .map(p -> " " + p.getKey() + "=" + p.getValue())
            .collect(joining());
  }

  /** The same, with its model unless that is the plain one. */
  String withModel(CellEntry cell, Set<String> along) {
    return of(cell, along) + (cell.competes() ? "" : " (" + cell.model() + ")");
  }

  /** Sentences that give the parameters which the labels of these cells leave out. */
  String constants(List<Summary.Line> lines) {
    Map<String, Set<String>> holders = new LinkedHashMap<>();
    for (Summary.Line line : lines) {
      parameters(line.cell())
          .forEach(
              (key, value) -> {
                if (!varying.contains(key) && !value.isEmpty()) {
                  holders
                      .computeIfAbsent(key + " = " + value, first -> new LinkedHashSet<>())
                      .add(line.cell().algorithm());
                }
              });
    }
    Map<Set<String>, List<String>> settings = new LinkedHashMap<>();
    holders.forEach(
        (setting, algorithms) ->
            settings.computeIfAbsent(algorithms, first -> new ArrayList<>()).add(setting));
    long all = lines.stream().map(line -> line.cell().algorithm()).distinct().count();
    return settings.entrySet().stream()
        .map(
            each ->
                (each.getKey().size() == all && all > 1
                        ? " For all algorithms, "
                        : " For " + Captions.listed(each.getKey()) + ", ")
                    + Captions.listed(each.getValue())
                    + ".")
        .collect(joining());
  }

  private static Map<String, String> parameters(CellEntry cell) {
    Map<String, String> shown = new LinkedHashMap<>(cell.parameters());
    shown
        .entrySet()
        .removeIf(p -> !cell.competes() && IMPLIED.contains(p.getKey() + "=" + p.getValue()));
    return shown;
  }
}
