package io.packlab.pack.write;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.input.quantity.Amount;
import io.packlab.output.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A cut list as {@code pack} shows it, in print and on its page. Shares are of the largest
 * capacity.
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

  /** Within each key and stock, the most used come first. */
  static CutSheet of(CutList list, Scale scale, Amount capacity, SizeStream input) {
    ToDoubleFunction<Amount> share =
        amount -> Math.min(1, amount.approximate() / capacity.approximate());
    List<Line> lines =
        list
            .sorted(
                Comparator.comparing((CutList.Pattern pattern) -> String.valueOf(pattern.key()))
                    .thenComparing(CutList.Pattern::stock)
                    .thenComparing(pattern -> -pattern.bars())
                    .thenComparing(list::rest))
            .patterns()
            .stream()
            .map(pattern -> line(list, pattern, share, input))
            .toList();
    String title =
        Messages.count(list.bars(), "bin")
            + (input.hasStock() ? "" : " of " + input.show(capacity))
            + ", "
            + Messages.count(lines.size(), "pattern")
            + (scale.kerf() > 0 ? ", kerf " + input.show(list.kerf()) : "")
            + (scale.overhead() > 0
                ? ", overhead " + input.show(scale.amount(scale.overhead()))
                : "");
    return new CutSheet(title, share.applyAsDouble(list.kerf()), lines);
  }

  private static Line line(
      CutList list, CutList.Pattern pattern, ToDoubleFunction<Amount> share, SizeStream input) {
    List<Piece> pieces =
        pattern.pieces().stream()
            .map(
                piece ->
                    new Piece(
                        piece.row().cells().get(input.sizeColumn()).strip(),
                        piece.count(),
                        share.applyAsDouble(list.taken().apply(piece.row().size().plain())),
                        piece.names().entrySet().stream()
                            .map(name -> new Name(name.getKey(), name.getValue()))
                            .toList()))
            .toList();
    Amount rest = list.rest(pattern);
    return new Line(
        pattern.bars(),
        pattern.key(),
        input.hasStock() ? pattern.stock() + 1 : 0,
        input.show(list.length(pattern)),
        share.applyAsDouble(list.length(pattern)),
        pieces,
        rest.decimal().signum() < 0 ? "oversize" : input.show(rest));
  }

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
