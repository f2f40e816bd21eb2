package io.packlab.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random tables in random layouts give the right items, or a fault that names the damaged line. */
class RandomTablesTest {
  private enum Form {
    COMMAS,
    SEMICOLONS,
    TABS,
    SPACES,
    ALIGNED,
    MARKDOWN
  }

  private static final List<String> DAMAGE =
      List.of("", "n/a", "12O0", "-5", "1..2", "#REF!", "?", "NaN", "~40", "6x", "l200", "abc");

  private final List<String> lines = new ArrayList<>();
  private final List<String> sizes = new ArrayList<>();
  private Random random = new Random(0);
  private Form form = Form.COMMAS;
  private int damagedLine;

  @Property(tries = 2000, seed = "11")
  void aSoundTableGivesItsItems(@ForAll long seed) {
    String text = table(seed, false);
    Read read = Read.of(text);
    assertEquals(String.join(" ", sizes), read.fault() + read.sizes(), text);
  }

  @Property(tries = 4000, seed = "12")
  @net.jqwik.api.Tag("slow")
  void aDamagedCellIsAFaultThatNamesItsLine(@ForAll long seed) {
    String text = table(seed, true);
    Read read = Read.of(text);
    assertTrue(read.fault().startsWith("stdin:" + damagedLine + ":"), text + read);
  }

  private String table(long seed, boolean damaged) {
    lines.clear();
    sizes.clear();
    random = new Random(seed);
    form = pick(List.of(Form.values()));
    boolean named = form == Form.MARKDOWN || random.nextInt(5) > 0;
    boolean headed = form == Form.MARKDOWN || random.nextBoolean();
    boolean sizeFirst = random.nextBoolean();
    // A bare list with decimal commas could be two columns, and is refused.
    boolean decimals = random.nextInt(4) == 0 && (named || headed || form != Form.SEMICOLONS);
    String unit = pick(List.of("", "", "", " mm", "kg"));
    if (random.nextInt(3) == 0) {
      lines.add(
          pick(List.of("Cut list for the new kitchen in the north wing", "# exported", "Stock:")));
      lines.addAll(random.nextBoolean() ? List.of("") : List.of());
    }
    if (headed) {
      row(
          named ? pick(List.of("name", "Part", "thing")) : null,
          pick(List.of("size", "Length", "cost")),
          sizeFirst);
      lines.addAll(form == Form.MARKDOWN ? List.of("|---|---|") : List.of());
    }
    int rows = 3 + random.nextInt(random.nextInt(10) == 0 ? 60 : 6);
    int bad = damaged ? random.nextInt(rows) : -1;
    String stem = pick(List.of("file%d.bin", "./data/p%d", "my part%d", "Box-%d"));
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < rows; i++) {
      BigDecimal size = BigDecimal.valueOf(100 + random.nextInt(9000), decimals ? 2 : 0);
      String cell = written(size) + unit;
      if (i == bad) {
        // Alone on the first line, a word is a header; and an empty line is no row.
        cell =
            pick(DAMAGE.subList(named ? 0 : 1, DAMAGE.size() - (named || headed || i > 0 ? 0 : 1)));
        damagedLine = lines.size() + 1;
      }
      row(named ? String.format(Locale.ROOT, stem, i) : null, cell, sizeFirst);
      sizes.add(size.stripTrailingZeros().toPlainString());
      sum = sum.add(size);
      lines.addAll(
          random.nextInt(20) == 0 && form != Form.MARKDOWN ? List.of("# checked") : List.of());
    }
    if (named && random.nextInt(3) == 0) {
      row(pick(List.of("Total", "total", "Sum")), written(sum) + unit, sizeFirst);
    }
    if (random.nextInt(3) == 0) {
      lines.addAll(List.of("", pick(List.of("All sizes are nominal.", "Check twice, cut once"))));
    }
    return String.join(pick(List.of("\n", "\r\n")), lines) + "\n";
  }

  private String written(BigDecimal size) {
    return size.toPlainString().replace('.', form == Form.SEMICOLONS ? ',' : '.');
  }

  private void row(String name, String size, boolean sizeFirst) {
    List<String> cells = new ArrayList<>(name == null ? List.of(size) : List.of(name, size));
    if (sizeFirst) {
      Collections.reverse(cells);
    }
    lines.add(
        switch (form) {
          case COMMAS -> String.join(",", cells);
          case SEMICOLONS -> String.join(";", cells);
          case TABS -> String.join("\t", cells);
          case SPACES -> String.join(" ", cells);
          case MARKDOWN -> "| " + String.join(" | ", cells) + " |";
          case ALIGNED ->
              IntStream.range(0, cells.size())
                  .mapToObj(
                      i ->
                          String.format(
                              Locale.ROOT, (i == 0) == sizeFirst ? "%12s" : "%-14s", cells.get(i)))
                  .collect(Collectors.joining("  "));
        });
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
