package io.packlab.pack.cut;

import io.packlab.input.items.SizeStream;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.quantity.Amount;
import io.packlab.input.rows.Row;
import io.packlab.output.Page;
import io.packlab.pack.write.CutList;
import io.packlab.pack.write.CutList.Pattern;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The page that goes to the saw: the shopping list, a drawing of each pattern, and a label for each
 * piece.
 */
public final class SawPage {
  /**
   * So many pieces of one row in each bar. Shares are of the bar's length.
   *
   * @param letter the place in the alphabet of the letter that the drawing gives them
   */
  private record Piece(
      int letter, long count, String size, String label, double share, List<String> details) {}

  /** So many bars whose pieces come from the same rows. */
  private record Group(long count, List<Piece> pieces) {}

  /** The share of a bar is of the longest bar. */
  private record Bars(
      String material,
      String stock,
      long count,
      double share,
      double kerf,
      double trim,
      String offcut,
      String fate,
      boolean kept,
      List<Group> groups) {}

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
            .filter(
                column ->
                    !shown.contains(column)
                        && !report.job.materials.ofPieces.contains(
                            report.job.pieces.columns.get(column)))
            .boxed()
            .toList();
  }

  public String html(String source) {
    double longest = report.patterns.stream().mapToDouble(this::length).max().orElse(1);
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("totals", report.title());
    data.put("checks", report.checks());
    data.put("waste", report.isEmpty() ? List.of() : report.waste());
    data.put("shopping", report.shoppingList());
    data.put("uncut", report.uncut());
    data.put("details", details.stream().map(input.header()::get).toList());
    data.put("patterns", report.setups.stream().map(setup -> bars(setup, longest)).toList());
    return Page.render(SawPage.class, "saw", "Cut list for " + source, data, "saw.js");
  }

  private Bars bars(Setup setup, double longest) {
    Pattern pattern = setup.first();
    double length = length(pattern);
    String fate =
        !report.sortsOffcuts() || report.job.list.offcut(pattern).compareTo(Amount.ZERO) == 0
            ? ""
            : report.keeps(pattern) ? ", keep" : ", scrap";
    return new Bars(
        report.job.material(pattern),
        report.stock(pattern.stock()),
        setup.bars(),
        length / longest,
        input.kerf().approximate() / length,
        input.trim().approximate() / length,
        report.lengths.of(report.job.list.offcut(pattern)),
        fate,
        report.keeps(pattern),
        setup.groups().stream().map(group -> group(setup, group)).toList());
  }

  /** With several groups a letter stands for a length, and otherwise for a row. */
  private Group group(Setup setup, Pattern group) {
    List<Amount> lengths = List.copyOf(Setup.cuts(group).keySet());
    List<Piece> pieces = new ArrayList<>();
    for (CutList.Piece piece : group.pieces()) {
      int letter = setup.groups().size() > 1 ? lengths.indexOf(Setup.length(piece)) : pieces.size();
      pieces.add(piece(letter, piece, length(group)));
    }
    return new Group(group.bars(), pieces);
  }

  private Piece piece(int letter, CutList.Piece piece, double length) {
    Row row = piece.row();
    return new Piece(
        letter,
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
