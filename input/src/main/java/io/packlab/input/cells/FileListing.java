package io.packlab.input.cells;

import io.packlab.input.cells.Cells.Form;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Listings of files, in which the timestamp tells where the size is. */
public enum FileListing implements LineDialect {
  /** Also tar -tv, find -ls, hdfs dfs -ls and rsync --list-only. */
  LS(
      "a long listing",
      List.of("mode", "owner", "size", "modified", "path"),
      "\\s*+(?:[\\d.,]++[KMGT]? ++){0,2}([-dlhps][-rwxsStT]{9}[.+@]?) ++"
          // Only rsync gives no owner. Otherwise "1 root 82 6000" would be a size and a date.
          + "((?=\\S++ ++\\d{4}[-/])|(?:\\S++ ++){1,6}?)(\\S++) ++(\\d{4}[-/]\\d\\d[-/]\\d\\d(?:"
          + " +\\d\\d:[\\d:.]+(?:"
          + " [-+]\\d{4})?)?|(?:\\d\\d-\\d\\d|\\d\\d?\\.\\d\\d?\\.|\\d{0,2}\\p{L}\\S*"
          + " +\\d\\d?|\\d\\d?\\.? +\\p{L}\\S*) +(?:\\d\\d[:.]\\d\\d(?::\\d\\d \\d{4})?|\\d{4}))"
          + " +(.*)",
      "\\p{L}+ [\\d.,]+ ?\\p{L}{0,3}|Found \\d+ items|[^-].*:|\\$ .*"),

  /** aws s3 ls. */
  S3(
      "a listing of objects",
      List.of("modified", "size", "key"),
      "(\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d) ++(\\d\\S*+(?: Bytes?| [KMGTP]iB)?) ++(.*)",
      "PRE .*|Total (Objects|Size): .*|\\$ .*"),
  /** gsutil ls -l. Its columns are numbered in the output, where users' scripts look for them. */
  GSUTIL(
      "a listing of objects",
      List.of("column1", "column2", "column3"),
      "\\s*+(\\d\\S*+(?: [KMGTP]?i?B)?) ++(\\d{4}-\\d\\d-\\d\\dT[\\d:]++Z) ++(\\w++://.*)",
      "\\w+://.*/:?|TOTAL: .*|\\$ .*") {
    @Override
    public String columnName(String given) {
      int column = List.of("size", "modified", "key").indexOf(given);
      return column < 0 ? given : columns().get(column);
    }

    @Override
    public Optional<String> unitOfFirstColumn() {
      return Optional.of("B");
    }
  };

  private final String phrase;
  private final String columns;
  private final Pattern row;
  private final Pattern aside;

  FileListing(String phrase, List<String> columns, String row, String aside) {
    this.phrase = phrase;
    this.columns = String.join(" ", columns);
    this.row = Pattern.compile(row, Pattern.DOTALL);
    this.aside = Pattern.compile(aside);
  }

  @Override
  public List<String> columns() {
    return List.of(columns.split(" ", -1));
  }

  @Override
  public Cells split(long number, String line) {
    Matcher parts = row.matcher(line);
    if (!parts.matches()) {
      String text = line.strip();
      return Cells.of(
          number, List.of(text), aside.matcher(text).matches() ? Form.ASIDE : Form.LOOSE);
    }
    String[] cells = new String[parts.groupCount()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = i + 1 < cells.length ? parts.group(i + 1).strip() : parts.group(i + 1);
    }
    return Cells.row(number, List.of(cells));
  }

  @Override
  public String phrase() {
    return phrase;
  }
}
