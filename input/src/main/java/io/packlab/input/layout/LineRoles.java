package io.packlab.input.layout;

import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Cells.Form;
import io.packlab.input.cells.Dialect.Build;
import io.packlab.input.layout.TotalLabels.Label;
import io.packlab.input.quantity.WhiteSpace;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says what a line among the rows is, if it has no size and cannot be a row that lost one. */
public final class LineRoles {
  public static final String NOTE = "a note";

  private static final Pattern COMMENT = Pattern.compile("(?s)(#+|//+|%+|--)(\\s.*|\\p{L}.*)|#|//");

  /** A line with this many words more than any row is prose. */
  private static final int WORDY = 2;

  private final InputLayout layout;

  public LineRoles(InputLayout layout) {
    this.layout = layout;
  }

  /**
   * Returns the role, which completes "it is ...", or null for a damaged row.
   *
   * @param apart whether a blank line or the end of the table stands above it
   * @param belowNote whether a note stands above it
   */
  public @Nullable String of(Cells cells, boolean apart, boolean belowNote) {
    if (layout.dialect().build() == Build.KEYED) {
      return null;
    }
    String line = cells.joined(layout.dialect().delimiter());
    String size = cells.isRow() ? WhiteSpace.strip(cells.cell(layout.sizeColumn())) : "";
    boolean lone = cells.filled() == 1;
    boolean spaced = layout.dialect().build() == Build.SPACED;
    if (layout.heading().line() > 0 && repeatsHeader(cells)) {
      return "the header again";
    }
    if ((TotalLabels.announcesTotal(line) && (lone || spaced))
        || (size.isEmpty() && TotalLabels.announcesTotal(WhiteSpace.strip(cells.cell(0))))
        || (size.isEmpty() && TotalLabels.of(cells).compareTo(Label.PLAIN) >= 0)) {
      return "a total";
    }
    boolean prose = CellForms.words(size) > 2 || (spaced && CellForms.sentence(line));
    if (CellForms.damaged(size) && !(prose && (apart || belowNote))) {
      return null;
    }
    if (COMMENT.matcher(line).matches()
        && (spaced || cells.text().size() == 1 || CellForms.words(lone ? line : size) > 1)) {
      return "a comment";
    }
    if (belowNote) {
      return NOTE;
    }
    boolean spills = CellForms.words(size) > 1 || cells.cell(layout.sizeColumn()).startsWith(" ");
    boolean unlikeRow = lone || spaced || spills;
    boolean words = CellForms.words(line) > (spaced ? 2 : 1) || line.endsWith(":");
    boolean outside = cells.form() == Form.LOOSE && layout.dialect().columns().isEmpty() && !spaced;
    boolean wordy =
        (lone || spaced)
            && CellForms.words(line) >= layout.mostWords() + WORDY
            && !CellForms.damaged(line);
    return outside || wordy || (unlikeRow && (CellForms.sentence(line) || (apart && words)))
        ? NOTE
        : null;
  }

  private boolean repeatsHeader(Cells cells) {
    List<String> names = layout.heading().names();
    return IntStream.range(0, Math.max(cells.width(), layout.heading().named()))
        .allMatch(i -> i < names.size() && WhiteSpace.strip(cells.cell(i)).equals(names.get(i)));
  }
}
