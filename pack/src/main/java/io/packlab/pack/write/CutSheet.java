package io.packlab.pack.write;

import static java.util.stream.Collectors.joining;

import io.packlab.output.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The distinct bins of one instance, for print and for a page. Shares are of the largest capacity.
 *
 * @param gap the kerf's share
 */
public record CutSheet(String title, double gap, List<Line> lines) {
  /** So many pieces, in all the bins of a line, have this name. */
  record Name(String text, long count) {}

  /** So many pieces of a size in each bin. The size is spelled as the input first spelled it. */
  record Piece(String size, long count, double share, List<Name> names) {}

  /**
   * So many bins that are alike.
   *
   * @param stock from 1, or 0 if there is only one capacity
   */
  record Line(
      long count,
      @Nullable String key,
      int stock,
      String length,
      double share,
      List<Piece> pieces,
      String offcut) {}

  public String text() {
    Map<String, Function<Line, String>> columns = new LinkedHashMap<>();
    if (lines.stream().anyMatch(line -> line.key != null)) {
      columns.put("key", line -> String.valueOf(line.key));
    }
    columns.put("count", line -> Long.toString(line.count));
    columns.put(
        "pieces",
        line -> line.pieces.stream().map(p -> p.count + " x " + p.size).collect(joining(" + ")));
    int textColumns = columns.size();
    columns.put("offcut", Line::offcut);
    if (lines.stream().anyMatch(line -> line.stock > 0)) {
      columns.put("stock", line -> Integer.toString(line.stock));
      columns.put("stock_size", Line::length);
    }
    boolean named =
        lines.stream().flatMap(line -> line.pieces.stream()).anyMatch(p -> !p.names.isEmpty());
    if (named) {
      columns.put("names", CutSheet::names);
    }
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (Line line : lines) {
      rows.add(
          Table.row(
              columns.values().stream().map(cell -> cell.apply(line)).toArray(String[]::new)));
    }
    return new Table(title, textColumns, List.copyOf(columns.keySet()), rows, List.of())
        .text(named);
  }

  private static String names(Line line) {
    return line.pieces.stream()
        .filter(piece -> !piece.names.isEmpty())
        .map(piece -> piece.size + ": " + names(piece, line.count))
        .collect(joining("; "));
  }

  /** A count stands with a name unless all the pieces have it. */
  private static String names(Piece piece, long bins) {
    return piece.names.stream()
        .map(name -> name.text + (name.count == bins * piece.count ? "" : " (" + name.count + ")"))
        .collect(joining(", "));
  }
}
