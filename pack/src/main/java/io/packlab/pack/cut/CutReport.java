package io.packlab.pack.cut;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.packlab.input.BinOptions;
import io.packlab.input.GivenSize;
import io.packlab.input.Messages;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Quantity;
import io.packlab.output.Csv;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import io.packlab.pack.totals.ShoppingList;
import io.packlab.pack.write.ColumnKeys;
import io.packlab.pack.write.CutList;
import io.packlab.pack.write.CutList.Pattern;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan in the user's own words and lengths: its patterns, its shopping list and its waste. */
public final class CutReport {
  private static final List<String> CSV_COLUMNS =
      List.of("pattern", "bars", "stock", "stock_size", "size", "pieces", "offcut");

  final CutJob job;
  final GivenStock given;
  final List<Pattern> patterns;
  final List<Setup> setups;
  final LengthText lengths;

  private final ShoppingList prices;
  private final Optional<Amount> minOffcut;

  public CutReport(CutJob job, GivenStock given, BinOptions bins) {
    this.job = job;
    this.given = given;
    prices = job.prices;
    minOffcut = job.minOffcut;
    patterns = job.list.patterns();
    setups = Setup.of(patterns);
    lengths =
        new LengthText(
            job.input.layout(),
            Stream.concat(
                Stream.of(bins.kerf(), bins.trim()).flatMap(Optional::stream).map(GivenSize::text),
                patterns.stream()
                    .flatMap(
                        pattern ->
                            Stream.concat(
                                Stream.of(given.length(pattern.stock())),
                                pattern.pieces().stream().map(piece -> job.size(piece.row()))))));
  }

  public String text() {
    if (isEmpty()) {
      return summary();
    }
    boolean materials = hasMaterials();
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (Setup setup : setups) {
      Pattern pattern = setup.first();
      rows.add(
          row(
              materials,
              job.material(pattern),
              Integer.toString(rows.size() + 1),
              Long.toString(setup.bars()),
              stock(pattern.stock()),
              lengths.of(job.list.offcut(pattern)),
              pieces(setup)));
    }
    List<String> header =
        Stream.of("material", "pattern", "bars", "stock", "offcut", "pieces")
            .skip(materials ? 0 : 1)
            .toList();
    return new Table(title(), header.size() - 2, header, rows, List.of()).text(true)
        + "\n"
        + summary();
  }

  /** What one bar gives. Where the bars differ in their rows, a length has all its labels. */
  private String pieces(Setup setup) {
    if (setup.groups().size() == 1) {
      return setup.first().pieces().stream()
          .map(piece -> pieces(piece.count(), job.size(piece.row()), job.input.label(piece.row())))
          .collect(joining(" + "));
    }
    Map<Amount, String> sizes = new LinkedHashMap<>();
    Map<Amount, Map<String, Long>> labels = new LinkedHashMap<>();
    for (Pattern group : setup.groups()) {
      for (CutList.Piece piece : group.pieces()) {
        sizes.putIfAbsent(Setup.length(piece), job.size(piece.row()));
        labels
            .computeIfAbsent(Setup.length(piece), length -> new LinkedHashMap<>())
            .merge(job.input.label(piece.row()), group.bars() * piece.count(), Long::sum);
      }
    }
    return Setup.cuts(setup.first()).entrySet().stream()
        .map(
            cut ->
                pieces(
                    cut.getValue(),
                    requireNonNull(sizes.get(cut.getKey())),
                    labels(requireNonNull(labels.get(cut.getKey())))))
        .collect(joining(" + "));
  }

  private static String pieces(long count, String size, String label) {
    return (count + " x " + size + " " + label).strip();
  }

  private static String labels(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .filter(label -> !label.getKey().isEmpty())
        .map(
            label ->
                label.getKey()
                    + (counts.size() > 1 && label.getValue() > 1
                        ? " (" + label.getValue() + ")"
                        : ""))
        .collect(joining(", "));
  }

  /** The shopping list, the waste and the doubts. */
  public String summary() {
    if (isEmpty()) {
      return title() + "\n";
    }
    return shoppingList().render(Table.Style.TEXT)
        + paragraph(waste())
        + (job.doubts.isEmpty() ? "" : paragraph(checks()));
  }

  private static String paragraph(List<String> lines) {
    return lines.stream().map(Messages::printable).collect(joining("\n", "\n", "\n"));
  }

  List<String> checks() {
    return job.doubts.stream().map(doubt -> "Check: " + doubt + ".").toList();
  }

  boolean isEmpty() {
    return job.pieces.kinds.isEmpty();
  }

  /** A row's bars are alike in the rows of their pieces too, so its counts multiply. */
  public void writeCsv(Writer out, Consumer<String> notes) {
    if (setups.size() < patterns.size()) {
      notes.accept(
          "in the CSV, bars with the same cuts but with pieces of other rows are patterns of their"
              + " own");
    }
    List<String> own = job.input.header();
    Csv csv = new Csv(out, false).noting(notes, "");
    csv.row(
        CSV_COLUMNS,
        own.stream()
            .map(
                name ->
                    CSV_COLUMNS.contains(name)
                        ? ColumnKeys.unused("input_" + name, Set.copyOf(own))
                        : name)
            .toArray(String[]::new));
    for (int index = 0; index < patterns.size(); index++) {
      Pattern pattern = patterns.get(index);
      String name = given.name(pattern.stock());
      for (CutList.Piece piece : pattern.pieces()) {
        // The offcut has a unit where the size beside it has one.
        boolean bare = !lengths.written(job.size(piece.row())).equals(job.size(piece.row()));
        String offcut =
            lengths.number(job.list.offcut(pattern), '.') + (bare ? "" : " " + lengths.unit);
        csv.row(
            List.of(
                Integer.toString(index + 1),
                Long.toString(pattern.bars()),
                name.isEmpty() ? Integer.toString(pattern.stock() + 1) : name,
                given.length(pattern.stock()),
                job.size(piece.row()),
                Long.toString(piece.count()),
                offcut.strip()),
            piece.row().cells().toArray(String[]::new));
      }
    }
  }

  /** A line for each row of which some pieces are not cut. */
  public List<String> uncut() {
    return job.uncut.stream()
        .map(
            piece ->
                piece.count()
                    + " x "
                    + lengths.written(job.size(piece.row()))
                    + " ("
                    + Stream.of(
                            job.input.label(piece.row()),
                            job.material(piece.row()),
                            "line " + piece.row().line())
                        .filter(part -> !part.isEmpty())
                        .collect(joining(", "))
                    + ")")
        .toList();
  }

  String title() {
    if (isEmpty()) {
      return "The list has no pieces, so there is nothing to cut.";
    }
    return Messages.count(job.list.pieces(), "piece")
        + " from "
        + Messages.count(job.list.bars(), "bar")
        + " in "
        + Messages.count(setups.size(), "pattern")
        + setting("kerf", job.input.kerf())
        + setting("trim", job.input.trim());
  }

  private String setting(String name, Amount length) {
    return length.compareTo(Amount.ZERO) > 0 ? ", " + name + " " + lengths.of(length) : "";
  }

  /** Its name, if it has one, and its length. */
  String stock(int index) {
    String length = given.length(index);
    String written =
        given
            .unit()
            .filter(unit -> !Quantity.require(length).hasUnit())
            .map(unit -> length + " " + unit)
            .orElse(lengths.written(length));
    return given.name(index).isEmpty() ? written : given.name(index) + ", " + written;
  }

  Table shoppingList() {
    Map<List<Object>, Long> bars = new LinkedHashMap<>();
    patterns.forEach(
        pattern ->
            bars.merge(List.of(job.material(pattern), pattern.stock()), pattern.bars(), Long::sum));
    List<List<Table.Entry>> rows = new ArrayList<>();
    bars.forEach(
        (key, count) -> {
          int stock = (Integer) key.get(1);
          List<Table.Entry> row =
              row(
                  hasMaterials(),
                  (String) key.get(0),
                  stock(stock),
                  count.toString(),
                  prices.cost(stock, count).toPlainString());
          rows.add(row.subList(0, row.size() - (given.hasPrices() ? 0 : 1)));
        });
    List<String> header =
        List.of("material", "stock", "bars", "cost")
            .subList(hasMaterials() ? 0 : 1, given.hasPrices() ? 4 : 3);
    return new Table("Shopping list" + verdict(), hasMaterials() ? 2 : 1, header, rows, List.of());
  }

  /** With no prices, each bar costs its length. */
  private String verdict() {
    Function<BigDecimal, String> shown =
        cost -> given.hasPrices() ? cost.toPlainString() : lengths.of(Amount.of(cost));
    return (given.hasPrices() ? ", cost " : ", length ")
        + shown.apply(prices.cost())
        + (!job.isComplete()
            ? ", for a part of the order"
            : prices.isProved()
                ? job.doubts.isEmpty()
                    ? ", proved optimal"
                    : ", optimal only if the assumptions to check are right"
                : ", not proved optimal: it is at least " + shown.apply(prices.lowerBound()));
  }

  /** A line for the whole job, and one for each of several materials. */
  List<String> waste() {
    Map<String, List<Pattern>> byMaterial =
        patterns.stream()
            .collect(
                Collectors.groupingBy(
                    (Pattern pattern) -> job.material(pattern),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<String> lines = new ArrayList<>(List.of("Waste: " + waste(patterns)));
    if (byMaterial.size() > 1) {
      byMaterial.forEach(
          (material, some) ->
              lines.add(
                  "  " + (material.isEmpty() ? "no material" : material) + ": " + waste(some)));
    }
    return lines;
  }

  private String waste(List<Pattern> some) {
    double bars = 0;
    double pieces = 0;
    double kept = 0;
    for (Pattern pattern : some) {
      bars += pattern.bars() * job.list.length(pattern).approximate();
      pieces +=
          pattern.bars()
              * pattern.pieces().stream()
                  .mapToDouble(piece -> piece.count() * piece.row().size().approximate())
                  .sum();
      kept += keeps(pattern) ? pattern.bars() * job.list.offcut(pattern).approximate() : 0;
    }
    return percent(bars - pieces, bars)
        + (minOffcut.isPresent() && kept > 0
            ? ", or " + percent(bars - pieces - kept, bars) + " without the offcuts that are kept"
            : "");
  }

  private static String percent(double part, double whole) {
    return NumberText.fixed(whole == 0 ? 0 : Math.max(0, 100 * part / whole), 1) + "%";
  }

  boolean keeps(Pattern pattern) {
    return job.list.offcut(pattern).compareTo(Amount.ZERO) > 0
        && job.list.offcut(pattern).compareTo(minOffcut.orElse(Amount.ZERO)) >= 0;
  }

  boolean sortsOffcuts() {
    return minOffcut.isPresent();
  }

  private boolean hasMaterials() {
    return !job.materials.ofPieces.isEmpty();
  }

  private static List<Table.Entry> row(boolean withFirst, String... cells) {
    return Table.row(cells).subList(withFirst ? 0 : 1, cells.length);
  }
}
