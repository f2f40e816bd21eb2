package io.packlab.input.layout;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.NumberList;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Everything that was decided about an input. Reading follows it, and decides nothing of this.
 *
 * @param quantityColumn the column that repeats each row, or -1
 * @param keyColumn the column whose values a bin may not mix, or -1
 * @param togetherColumn the column whose equal values must share a bin, or -1
 * @param labelColumn the column that names each item, or -1
 * @param materialColumns in a cut list, the columns that together say what a piece is made of
 * @param likelyQuantity a column that seems to be one but is not used, or -1
 * @param numberColumns the columns in which numbers are usual
 * @param sampledRows how many of the sample's rows have a size
 * @param mostWords the most words in any of them
 * @param remarks on guesses that could be wrong
 */
public record InputLayout(
    Dialect dialect,
    boolean nulEnded,
    TableHeader heading,
    int sizeColumn,
    int quantityColumn,
    int keyColumn,
    int togetherColumn,
    int labelColumn,
    List<Integer> materialColumns,
    int likelyQuantity,
    Set<Integer> numberColumns,
    Mark mark,
    InputUnits units,
    int sampledRows,
    int mostWords,
    List<String> remarks) {

  public String sizeName() {
    return heading.names().get(sizeColumn);
  }

  /** Whether its header alone shows it to be a table of sizes. */
  public boolean namesSizes() {
    return heading.line() > 0 && ColumnNames.isMeasure(sizeName());
  }

  public boolean headerNamesUnit() {
    return !ColumnNames.unit(sizeName()).isEmpty();
  }

  /** Whether it is bare numbers, one to a line, which leaves nothing to guess. */
  public boolean isPlain() {
    return dialect instanceof NumberList list && list.onePerLine() && !units.named();
  }

  /** Says what was decided, in one line. */
  public String describe(boolean withLabel, boolean withUnit) {
    List<String> parts = new ArrayList<>();
    parts.add("read as " + dialect.phrase());
    if (heading.line() > 0) {
      parts.add("header on line " + heading.line());
    }
    if (heading.names().size() > 1) {
      parts.add("sizes in column " + Messages.quote(sizeName()));
    }
    if (quantityColumn >= 0) {
      parts.add("quantities in " + Messages.quote(heading.names().get(quantityColumn)));
    }
    if (!materialColumns.isEmpty()) {
      parts.add(
          "materials in "
              + materialColumns.stream()
                  .map(column -> Messages.quote(heading.names().get(column)))
                  .collect(joining(" and ")));
    }
    if (withLabel && labelColumn >= 0) {
      parts.add("labels in " + Messages.quote(heading.names().get(labelColumn)));
    }
    if (withUnit && units.named()) {
      Unit unit = units.bare() == null ? units.unit() : units.bare();
      parts.add("unit " + (unit.equals(Unit.BYTE) ? "bytes" : unit.symbol()));
    }
    if (mark == Mark.COMMA) {
      parts.add("decimal comma");
    }
    return String.join(", ", parts);
  }
}
