package io.packlab.input.cells;

import io.packlab.input.ReadContext;
import io.packlab.input.text.Lines;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Listings of files on Windows. Their folders, headings and totals are no items. */
public enum WindowsListing implements Dialect {
  DIR(
      "the output of dir",
      "",
      ".* <(DIR|JUNCTION|SYMLINKD?)> .*|\\d+ \\p{L}+\\(\\p{L}+\\),? +\\d.* \\p{L}+"),

  POWERSHELL(
      "the output of Get-ChildItem", "[-dlarhs]{5,6} +", "Mode +LastWriteTime +Length +Name");

  private static final String MOMENT =
      "\\d{1,4}[-./]\\d\\d?[-./]\\d{1,4} +\\d\\d?[:.]\\d\\d(?: ?[AP]M)?";
  private static final Pattern FOLDER =
      Pattern.compile("[\\p{L} ]+:? ([A-Za-z]:\\\\.*|\\\\\\\\.*)");

  private final String phrase;
  private final Pattern entry;
  private final Pattern sign;

  WindowsListing(String phrase, String mode, String sign) {
    this.phrase = phrase;
    entry =
        Pattern.compile(
            "("
                + mode
                + ")("
                + MOMENT
                + ") +(?:\\(?(\\d+(?:[,.'\\u00a0\\u00ff\\u202f]\\d{3})*)\\)? )?(.+)");
    this.sign = Pattern.compile(sign);
  }

  /** Whether some stripped lines have an entry, and a line that only this listing has. */
  public boolean isShownBy(List<String> lines) {
    return lines.stream().limit(20).anyMatch(line -> entry.matcher(line).matches())
        && lines.stream().anyMatch(line -> sign.matcher(line).matches());
  }

  @Override
  public String phrase() {
    return phrase;
  }

  @Override
  public List<String> columns() {
    return List.of("size", "modified", "name", "folder");
  }

  @Override
  public Optional<String> unitOfFirstColumn() {
    return Optional.of("B");
  }

  @Override
  public boolean hasTotals() {
    return false;
  }

  @Override
  public Records open(ReadContext reading, Text text) {
    Lines lines = text.lines();
    return new Records() {
      private String folder = "";

      @Override
      public @Nullable Cells next() throws IOException {
        String line = lines.next();
        if (line == null) {
          return null;
        }
        Matcher parts = entry.matcher(line);
        boolean listed = parts.matches();
        if (listed && parts.group(3) != null && !parts.group(1).startsWith("d")) {
          return Cells.row(
              lines.number(),
              List.of(
                  parts.group(3).replaceAll("\\D", ""), parts.group(2), parts.group(4), folder));
        }
        Matcher heading = FOLDER.matcher(line.strip());
        folder = heading.matches() ? heading.group(1) : folder;
        // An entry that is neither a file nor a folder has lost its size.
        boolean damaged =
            listed && !parts.group(4).startsWith("<") && !parts.group(1).matches("[dl].*");
        return Cells.of(
            lines.number(), List.of(line.strip()), damaged ? Cells.Form.LOOSE : Cells.Form.ASIDE);
      }
    };
  }
}
