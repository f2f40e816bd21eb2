package io.packlab.input.layout;

import io.packlab.input.cells.Cells;
import io.packlab.input.quantity.WhiteSpace;
import java.util.regex.Pattern;

/** The words that call a row a total. */
public final class TotalLabels {
  /** How surely a row is a total, by its words alone. */
  public enum Label {
    NONE,
    /** "Total size", which could be a film's name too. */
    LOOSE,
    /** "total", which could be a file's. */
    PLAIN,
    /** "Subtotal". */
    CERTAIN
  }

  /** English, and what du, wc and spreadsheets print in other languages. */
  private static final String TOTAL =
      "(?:totals?|sum|totale|totaal|totalt|totais|summe|gesamt|gesamtsumme|insgesamt|somme|suma|summa|razem"
          + "|celkem|\u0438\u0442\u043e\u0433\u043e|\u0432\u0441\u0435\u0433\u043e|\u5408\u8a08|\u5408\u8ba1|\u603b\u8ba1|\u603b\u7528\u91cf)";

  private static final String SUBTOTAL =
      "(?:sub[- ]?totals?|grand[- ]totals?|zwischensumme|sous-total)";
  private static final String AFTER = "\\s*[:=]?";
  private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL;
  private static final Pattern CERTAIN = Pattern.compile(SUBTOTAL + AFTER, FLAGS);
  private static final Pattern PLAIN = Pattern.compile(TOTAL + AFTER, FLAGS);
  private static final Pattern LOOSE =
      Pattern.compile("(?:^|[\\s(])(?:" + TOTAL + "|" + SUBTOTAL + ")(?:$|[\\s:=()])", FLAGS);
  private static final Pattern LEADING =
      Pattern.compile("(?:" + TOTAL + "|" + SUBTOTAL + ")(?:(?: \\p{L}+)? ?[:=].*| +\\d.*)", FLAGS);
  private static final Pattern AVERAGE =
      Pattern.compile("(?:average|avg|mean|median)" + AFTER, FLAGS);

  private TotalLabels() {}

  public static Label of(Cells cells) {
    Label best = Label.NONE;
    for (String cell : cells.text()) {
      String text = WhiteSpace.strip(cell);
      if (LOOSE.matcher(text).find()) {
        Label label =
            CERTAIN.matcher(text).matches()
                ? Label.CERTAIN
                : PLAIN.matcher(text).matches() ? Label.PLAIN : Label.LOOSE;
        best = label.compareTo(best) > 0 ? label : best;
      }
    }
    return best;
  }

  /** Whether a line is like "Total: 3 files" or "total 12", whatever table it stands in. */
  public static boolean announcesTotal(String line) {
    return LEADING.matcher(line).matches();
  }

  public static boolean isAverage(Cells cells) {
    return cells.text().stream()
        .anyMatch(cell -> AVERAGE.matcher(WhiteSpace.strip(cell)).matches());
  }
}
