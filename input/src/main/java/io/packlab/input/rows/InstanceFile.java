package io.packlab.input.rows;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.BenchmarkLayout;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Records;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.WhiteSpace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The benchmark layouts that state their own count and capacity: OR-Library, BPP and CSP. */
final class InstanceFile implements Rows {
  private static final Pattern BLANKS = Pattern.compile("[ \\t]+");

  private final ReadContext reading;
  private final String layout;
  private final boolean named;
  private final CellValues values;
  private final Records lines;
  private final SkippedLines comments;
  private final List<String> passed = new ArrayList<>();
  private final long instances;
  private Iterator<String> words = Collections.emptyIterator();
  private Row.Section section = new Row.Section(0, "", null, 0);
  private long left;
  private long stated;
  private boolean wanted;
  private boolean found;
  private long number;

  InstanceFile(
      ReadContext reading,
      BenchmarkLayout dialect,
      CellValues values,
      Records lines,
      SkippedLines comments)
      throws IOException {
    this.reading = reading;
    this.values = values;
    this.lines = lines;
    this.comments = comments;
    layout = dialect.format();
    named = dialect.isNamed();
    instances = named ? count("the number of instances", word("the number of instances")) : 1;
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (true) {
      while (left == 0) {
        if (section.number() == instances) {
          checkEnd();
          return null;
        }
        startInstance();
      }
      String word = word("size " + (stated - left + 1) + " of " + stated);
      left--;
      Amount size = size(word);
      long quantity =
          layout.equals("csp")
              ? values.count(cell(word("a demand")), 0, "demand", Row.LARGEST_QUANTITY)
              : 1;
      if (wanted) {
        return new Row(
            number,
            named ? List.of(section.name(), word) : List.of(word),
            null,
            size,
            quantity,
            section);
      }
    }
  }

  private void startInstance() throws IOException {
    int index = section.number() + 1;
    if (named) {
      if (words.hasNext()) {
        throw surplus();
      }
      String name = WhiteSpace.strip(line("the name of instance " + index));
      List<String> figures = words(line("the line \"capacity items best-known\""));
      if (figures.size() < 2 || figures.size() > 3) {
        throw reading.fault(
            number,
            "expected \"capacity items best-known\" but found "
                + Messages.quote(String.join(" ", figures))
                + "; check the item count of the instance before");
      }
      stated = count("the item count", figures.get(1));
      section =
          new Row.Section(
              index,
              name,
              capacity(figures.get(0)),
              figures.size() == 3 ? count("the best-known value", figures.get(2)) : 0);
    } else {
      stated = count("the item count", word("the item count"));
      section = new Row.Section(index, "", capacity(word("the capacity")), 0);
    }
    left = stated;
    wanted =
        reading
            .options()
            .instance()
            .map(i -> !found && (i.equals(section.name()) || i.equals(Integer.toString(index))))
            .orElse(true);
    found |= wanted;
    if (passed.size() < 1000) {
      passed.add(section.name());
    }
  }

  private void checkEnd() throws IOException {
    if (words.hasNext() || nextLine() != null) {
      throw surplus();
    }
    Optional<String> instance = reading.options().instance();
    if (!found && instance.isPresent()) {
      throw reading.fault(Messages.unknown("instance", instance.get(), passed));
    }
  }

  private InputException surplus() {
    return misfit("there is more after the " + stated + " sizes that the file announces");
  }

  private InputException misfit(String problem) {
    boolean maybeList = layout.equals("bpp") && reading.options().format().isEmpty();
    return reading.fault(
        Math.max(1, number),
        problem
            + " (read as "
            + layout
            + ")"
            + (maybeList
                ? "; if it is a plain list, give " + reading.options().advice("capacity", "C")
                : ""));
  }

  private Amount capacity(String word) {
    if (!word.matches(".*[1-9].*") || word.startsWith("-")) {
      throw misfit("capacity " + Messages.quote(word) + " must be a number above 0");
    }
    return size(word);
  }

  private Amount size(String word) {
    Amount plain = values.plainSize(cell(word), 0);
    return plain != null ? plain : values.size(cell(word), 0, null);
  }

  private long count(String what, String word) {
    return values.count(cell(word), 0, what, Long.MAX_VALUE);
  }

  private Cells cell(String word) {
    return Cells.row(number, List.of(word));
  }

  private static List<String> words(String line) {
    return Numerals.isPlain(line)
        ? List.of(line)
        : List.of(BLANKS.split(WhiteSpace.strip(line), -1));
  }

  private @Nullable String nextLine() throws IOException {
    for (Cells line; (line = lines.next()) != null; ) {
      number = line.line();
      if (line.isRow()) {
        return line.cell(0);
      }
      if (!line.isBlank()) {
        comments.add(number, "a comment", line.joined(""));
      }
    }
    return null;
  }

  private String word(String what) throws IOException {
    if (!words.hasNext()) {
      words = words(line(what)).iterator();
    }
    return words.next();
  }

  private String line(String what) throws IOException {
    String line = nextLine();
    if (line == null) {
      throw misfit("the file ends before " + what);
    }
    return line;
  }
}
