package io.packlab.input;

import io.packlab.api.Oversize;
import io.packlab.input.ReadOptions.Columns;
import io.packlab.input.ReadOptions.Format;
import io.packlab.input.ReadOptions.Purpose;
import io.packlab.input.ReadOptions.TotalRule;
import io.packlab.input.cells.MatchedLines;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Turns the text of options into {@link ReadOptions}. A bad value is an {@link InputException}. */
public final class ReadOptionsParser {
  /** The options of {@code pack} that are also keys of a file workload. */
  public static final List<String> PLAN_KEYS =
      List.of(
          "capacity column decimal-mark decimals encoding format header instance missing oversize pattern quantity sheet totals unit"
              .split(" ", -1));

  public static final String SEVERAL_LENGTHS =
      "for several lengths, repeat --capacity or give --stock FILE; write decimals with a point";

  private static final List<String> OVERSIZE_WORDS = List.of("error", "own-bin", "skip");
  private static final List<Oversize> OVERSIZE_RULES =
      List.of(Oversize.FAIL, Oversize.OWN_BIN, Oversize.SKIP);

  private final Map<String, String> given;

  /** The values are by the names of their options, with no dashes in front. */
  public ReadOptionsParser(Map<String, String> given) {
    this.given = given;
  }

  public ReadOptions forPlan() {
    return parse(Purpose.PLAN, List.of(), false);
  }

  public ReadOptions forItems(List<StockRow> stock, boolean fixedCount) {
    return parse(Purpose.ITEMS, stock, fixedCount);
  }

  public ReadOptions forCuts(List<StockRow> stock) {
    return parse(Purpose.CUTS, stock, false);
  }

  /** A table of stock is spelled as the items are, and has their keys. */
  public ReadOptions forStockTable() {
    Map<String, String> shared = new HashMap<>(given);
    shared.keySet().retainAll(List.of("decimal-mark", "encoding", "missing", "material"));
    shared.compute("column", (key, none) -> given.get("stock-column"));
    shared.computeIfPresent("missing", (key, rule) -> rule.equals("skip") ? rule : null);
    return new ReadOptionsParser(shared).parse(Purpose.STOCK, List.of(), false);
  }

  /** The value of an option that the reader has no use for itself. */
  public static GivenSize sizeOf(String option, String text) {
    return new ReadOptionsParser(Map.of(option, text)).size(option, Quantity::ofSize).orElseThrow();
  }

  /** One of several values of {@code --capacity}. */
  public static StockRow stockOf(String capacity) {
    GivenSize length = new ReadOptionsParser(Map.of("capacity", capacity)).capacity().orElseThrow();
    return new StockRow(length.place(), length.value(), null, Long.MAX_VALUE, null);
  }

  private ReadOptions parse(Purpose purpose, List<StockRow> stock, boolean fixedCount) {
    String missing = text("missing").orElse("error");
    boolean fillsMissing = !missing.equals("error") && !missing.equals("skip");
    return new ReadOptions(
        purpose,
        text("format").flatMap(any -> format()),
        value("pattern", MatchedLines::by),
        value("encoding", ReadOptionsParser::charset),
        value("header", ReadOptionsParser::headerLine),
        text("sheet"),
        text("instance"),
        new Columns(
            text("column"),
            text("quantity"),
            text("group-by"),
            text("together"),
            text("label"),
            text("material")),
        choice("decimal-mark", List.of("point", "comma"), List.of(Mark.POINT, Mark.COMMA)),
        value("decimals", ReadOptionsParser::decimals),
        value("unit", Unit::require).flatMap(known -> text("unit")),
        missing.equals("skip"),
        fillsMissing ? size("missing", ReadOptionsParser::missingSize) : Optional.empty(),
        choice("totals", List.of("keep", "skip"), List.of(TotalRule.values())),
        choice("oversize", OVERSIZE_WORDS, OVERSIZE_RULES).orElse(Oversize.FAIL),
        new BinOptions(
            capacity(),
            stock,
            fixedCount,
            padding("kerf"),
            padding("overhead"),
            size("round-up", Quantity::ofCapacity),
            padding("trim")));
  }

  private Optional<String> text(String key) {
    return Optional.ofNullable(given.get(key));
  }

  /** The parser's IllegalArgumentException has a message that goes after the quoted text. */
  private <T> Optional<T> value(String key, Function<String, T> parser) {
    try {
      return text(key).map(parser);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          key + " " + Messages.quote(text(key).orElseThrow()) + " " + e.getMessage(), e);
    }
  }

  private <T> Optional<T> choice(String key, List<String> words, List<T> meanings) {
    String word = given.get(key);
    if (word != null && !words.contains(word)) {
      throw new InputException(Messages.unknown(key, word, words));
    }
    return word == null ? Optional.empty() : Optional.of(meanings.get(words.indexOf(word)));
  }

  private Optional<Format> format() {
    List<Format> formats = List.of(Format.values());
    return choice("format", formats.stream().map(Format::toString).toList(), formats);
  }

  private Optional<GivenSize> size(String key, Function<String, Quantity> parser) {
    return value(key, text -> new GivenSize(key, text, parser.apply(text)));
  }

  /** A bare 0 is the default, and needs no unit. */
  private Optional<GivenSize> padding(String key) {
    return "0".equals(given.get(key)) ? Optional.empty() : size(key, Quantity::ofSize);
  }

  private Optional<GivenSize> capacity() {
    return size("capacity", ReadOptionsParser::oneLength);
  }

  private static Quantity oneLength(String text) {
    require(
        !text.matches("\\d+(,\\d+)*,\\d{4,}\\D*|\\d{4,}(,\\d{3,})+\\D*|.*\\p{L}, ?\\d.*")
            || text.startsWith("0,"),
        "looks like a list; " + SEVERAL_LENGTHS);
    return Quantity.ofCapacity(text);
  }

  private static Quantity missingSize(String text) {
    require(Quantity.is(text), "must be error, skip or a size");
    return Quantity.ofSize(text);
  }

  private static Charset charset(String name) {
    require(
        name.matches("\\w[\\w.:+-]*") && Charset.isSupported(name),
        "is not known; use a name such as windows-1251");
    return Charset.forName(name);
  }

  private static int headerLine(String text) {
    require(text.matches("none|[1-9]\\d{0,2}"), "must be none, or a line from 1 to 999");
    return text.equals("none") ? ReadOptions.NO_HEADER : Integer.parseInt(text);
  }

  private static int decimals(String text) {
    require(text.matches("\\d{1,2}"), "must be a whole number from 0 to 99");
    return Integer.parseInt(text);
  }

  private static void require(boolean valid, String otherwise) {
    if (!valid) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
