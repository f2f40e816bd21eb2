package io.packlab.input.cells;

import io.packlab.input.cells.Cells.Form;
import io.packlab.input.quantity.WhiteSpace;
import java.util.ArrayList;
import java.util.List;

/** A table drawn with bars and rules: Markdown, and what database shells print. */
public record RuledTable() implements LineDialect {
  private static final String BARS = "|\u2502\u2503\u2506\u2551";

  public static boolean hasBar(String line) {
    return BARS.chars().anyMatch(bar -> line.indexOf(bar) >= 0);
  }

  @Override
  public String phrase() {
    return "a table with bars";
  }

  @Override
  public String delimiter() {
    return " | ";
  }

  @Override
  public Cells split(long number, String line) {
    List<String> cells = new ArrayList<>();
    String text = line.stripTrailing();
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      if (BARS.indexOf(text.charAt(i)) >= 0 && (i == 0 || text.charAt(i - 1) != '\\')) {
        // A blank first cell is padded to its column's width. An indented border is not.
        if (from > 0 || i > 3 || !WhiteSpace.isBlank(text.substring(0, i))) {
          cells.add(plain(text.substring(from, i)));
        }
        from = i + 1;
      }
    }
    if (from < text.length()) {
      cells.add(plain(text.substring(from)));
    }
    return Cells.of(number, cells, from == 0 ? Form.LOOSE : Form.ROW);
  }

  private static String plain(String cell) {
    String text = WhiteSpace.strip(cell).replace("\\|", "|");
    for (String mark : List.of("**", "`")) {
      int length = mark.length();
      if (text.startsWith(mark) && text.indexOf(mark, length) == text.length() - length) {
        text = text.substring(length, text.length() - length);
      }
    }
    return text;
  }
}
