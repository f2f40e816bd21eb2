package io.packlab.input;

import io.packlab.api.Oversize;
import io.packlab.input.ReadOptions.Format;
import io.packlab.input.ReadOptions.TotalRule;
import io.packlab.input.cells.MatchedLines;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A setting of the reader that a user can write, as an option or as a key of a plan. Each parses
 * its own text, once. A bad value is an {@link InputException}.
 */
public enum ReadOption {
  FORMAT(
      (to, given) ->
          to.format =
              given.oneOf(
                  Stream.of(Format.values()).map(Format::toString).toList(),
                  List.of(Format.values()))),
  PATTERN((to, given) -> to.pattern = given.as(MatchedLines::by)),
  ENCODING((to, given) -> to.encoding = given.as(ReadOption::charset)),
  HEADER((to, given) -> to.headerLine = given.as(ReadOption::headerLine)),
  SHEET((to, given) -> to.sheet = given.text()),
  INSTANCE((to, given) -> to.instance = given.text()),
  COLUMN((to, given) -> to.column = given.text()),
  STOCK_COLUMN((to, given) -> to.stockColumn = given.text()),
  STOCK_QUANTITY((to, given) -> to.stockQuantity = given.text()),
  STOCK_COST((to, given) -> to.stockCost = given.text()),
  QUANTITY((to, given) -> to.quantity = given.text()),
  GROUP_BY((to, given) -> to.key = given.text()),
  TOGETHER((to, given) -> to.together = given.text()),
  LABEL((to, given) -> to.label = given.text()),
  MATERIAL((to, given) -> to.material = given.text()),
  DECIMAL_MARK(
      (to, given) ->
          to.decimalMark = given.oneOf(List.of("point", "comma"), List.of(Mark.POINT, Mark.COMMA))),
  DECIMALS((to, given) -> to.decimals = given.as(ReadOption::decimals)),
  UNIT((to, given) -> to.unit = given.as(ReadOption::unit)),
  MISSING(
      (to, given) -> {
        to.skipsMissing = given.text().equals("skip");
        to.missingSize =
            given.text().matches("error|skip") ? null : given.size(ReadOption::missingSize);
      }),
  TOTALS(
      (to, given) -> to.totals = given.oneOf(List.of("keep", "skip"), List.of(TotalRule.values()))),
  OVERSIZE(
      (to, given) ->
          to.oversize(
              given.oneOf(
                  List.of("error", "own-bin", "skip"),
                  List.of(Oversize.FAIL, Oversize.OWN_BIN, Oversize.SKIP)))),
  CAPACITY((to, given) -> to.capacity(given.size(ReadOption::oneLength))),
  KERF((to, given) -> to.kerf = given.padding()),
  OVERHEAD((to, given) -> to.overhead = given.padding()),
  ROUND_UP((to, given) -> to.roundUp = given.size(Quantity::ofCapacity)),
  TRIM((to, given) -> to.trim = given.padding());

  /** The keys of a file workload. */
  public static final List<String> PLAN_KEYS =
      Stream.of(
              CAPACITY,
              COLUMN,
              DECIMAL_MARK,
              DECIMALS,
              ENCODING,
              FORMAT,
              HEADER,
              INSTANCE,
              MISSING,
              OVERSIZE,
              PATTERN,
              QUANTITY,
              SHEET,
              TOTALS,
              UNIT)
          .map(ReadOption::key)
          .toList();

  public static final String SEVERAL_LENGTHS =
      "for several lengths, repeat --capacity or give --stock FILE; write decimals with a point";

  /** A value as the user wrote it. */
  private record Given(String key, String text) {
    /** The parser's IllegalArgumentException has a message that goes after the quoted text. */
    <T> T as(Function<String, T> parser) {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new InputException(key + " " + Messages.quote(text) + " " + e.getMessage(), e);
      }
    }

    <T> T oneOf(List<String> words, List<T> meanings) {
      if (!words.contains(text)) {
        throw new InputException(Messages.unknown(key, text, words));
      }
      return meanings.get(words.indexOf(text));
    }

    GivenSize size(Function<String, Quantity> parser) {
      return new GivenSize(key, text, as(parser));
    }

    /** A bare 0 is the default, and needs no unit. */
    @Nullable GivenSize padding() {
      return text.equals("0") ? null : size(Quantity::ofSize);
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // No setter has any state.
  private final BiConsumer<ReadSettings, Given> setter;

  ReadOption(BiConsumer<ReadSettings, Given> setter) {
    this.setter = setter;
  }

  /** Its name in a plan, and after the two dashes of an option. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public void parse(String text, ReadSettings into) {
    setter.accept(into, new Given(key(), text));
  }

  /** Parses values that come as text under their keys, as in a plan. */
  public static ReadSettings parse(Map<String, String> byKey) {
    ReadSettings settings = new ReadSettings();
    for (ReadOption option : values()) {
      Optional.ofNullable(byKey.get(option.key())).ifPresent(text -> option.parse(text, settings));
    }
    return settings;
  }

  /** The value of an option that the reader has no use for itself. */
  public static GivenSize sizeOf(String option, String text) {
    return new Given(option, text).size(Quantity::ofSize);
  }

  public static GivenSize capacityOf(String text) {
    return new Given(CAPACITY.key(), text).size(ReadOption::oneLength);
  }

  private static String unit(String name) {
    Unit.require(name);
    return name;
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
