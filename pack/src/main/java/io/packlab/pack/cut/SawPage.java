package io.packlab.pack.cut;

import io.packlab.input.items.SizeStream;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.quantity.Amount;
import io.packlab.input.rows.Row;
import io.packlab.output.Page;
import io.packlab.pack.write.CutList;
import io.packlab.pack.write.CutList.Pattern;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The page that goes to the saw: the shopping list, a drawing of each pattern, and a label for each
 * piece.
 */
public final class SawPage {
  /** So many pieces of one row in each bar. Shares are of the bar's length. */
  private record Piece(long count, String size, String label, double share, List<String> details) {}

  /** The share of a bar is of the longest bar. */
  private record Bars(
      String material,
      String stock,
      long count,
      double share,
      double kerf,
      double trim,
      String offcut,
      List<Piece> pieces) {}

  private final CutReport report;
  private final SizeStream input;

  /** The columns that are shown beside a piece's size and label, such as its angles. */
  private final List<Integer> details;

  public SawPage(CutReport report) {
    this.report = report;
    input = report.job.input;
    InputLayout layout = input.layout();
    List<Integer> shown =
        List.of(layout.sizeColumn(), layout.quantityColumn(), layout.labelColumn());
    details =
        IntStream.range(0, input.header().size())
            .filter(column -> !shown.contains(column) && !layout.materialColumns().contains(column))
            .boxed()
            .toList();
  }

  public String html(String source) {
    double longest = report.patterns.stream().mapToDouble(this::length).max().orElse(1);
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("totals", report.title());
    data.put("waste", report.waste());
    data.put("shopping", report.shoppingList());
    data.put("uncut", report.uncut());
    data.put("details", details.stream().map(input.header()::get).toList());
    data.put("patterns", report.patterns.stream().map(pattern -> bars(pattern, longest)).toList());
    return Page.render(SawPage.class, "saw", "Cut list for " + source, data, "saw.js");
  }

  private Bars bars(Pattern pattern, double longest) {
    double length = length(pattern);
    String fate =
        !report.sortsOffcuts() || report.job.list.offcut(pattern).compareTo(Amount.ZERO) == 0
            ? ""
            : report.keeps(pattern) ? ", keep" : ", scrap";
    return new Bars(
        report.job.material(pattern),
        report.stock(pattern.stock()),
        pattern.bars(),
        length / longest,
        input.kerf().approximate() / length,
        input.trim().approximate() / length,
        report.lengths.of(report.job.list.offcut(pattern)) + fate,
        pattern.pieces().stream().map(piece -> piece(piece, length)).toList());
  }

  private Piece piece(CutList.Piece piece, double length) {
    Row row = piece.row();
    return new Piece(
        piece.count(),
        report.lengths.written(report.job.size(row)),
        input.label(row),
        row.size().approximate() / length,
        details.stream().map(row.cells()::get).toList());
  }

  private double length(Pattern pattern) {
    return report.job.list.length(pattern).approximate();
  }
}
