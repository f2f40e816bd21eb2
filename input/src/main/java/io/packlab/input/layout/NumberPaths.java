package io.packlab.input.layout;

import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.JsonDocument;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the numbers that lie within the columns of JSON, for the advice in a refusal. */
final class NumberPaths {
  private static final int MOST_PATHS = 12;

  private NumberPaths() {}

  /** The paths as {@code --column} takes them. Those that are named for a measure come first. */
  static List<String> of(Dialect dialect, List<Cells> rows) {
    List<String> above = dialect instanceof JsonDocument document ? document.path() : List.of();
    Set<List<String>> paths = new LinkedHashSet<>();
    rows.forEach(row -> collect(row.json(), new ArrayList<>(above), paths));
    return paths.stream()
        .filter(path -> path.size() > above.size() + 1)
        .sorted(Comparator.comparing(path -> !ColumnNames.isMeasure(path.get(path.size() - 1))))
        .limit(MOST_PATHS)
        .map(path -> String.join(".", path))
        .toList();
  }

  private static void collect(@Nullable Object value, List<String> path, Set<List<String>> paths) {
    if (value instanceof Map<?, ?> object) {
      object.forEach(
          (key, member) -> {
            path.add(String.valueOf(key));
            collect(member, path, paths);
            path.remove(path.size() - 1);
          });
    } else if (value instanceof List<?> list) {
      list.forEach(element -> collect(element, path, paths));
    } else if (value instanceof Number) {
      paths.add(List.copyOf(path));
    }
  }
}
