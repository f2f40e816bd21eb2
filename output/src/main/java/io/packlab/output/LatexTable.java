package io.packlab.output;

import static java.util.stream.Collectors.joining;

import io.packlab.output.Table.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table as floats that each fit a page of LaTeX's article class. Columns that would run past the
 * margin go into a further block below, and blocks that would run past the foot into a further
 * float.
 */
final class LatexTable {
  /** In points. */
  private static final double TEXT_WIDTH = 345;

  /**
   * A size of type, its width beside that of footnotesize, and where names and headings are broken.
   */
  private record Setting(String size, double scale, double widestName, double widestHeading) {}

  /** A table takes the first of those that give it the fewest blocks of columns. */
  private static final List<Setting> SETTINGS =
      List.of(
          new Setting("footnotesize", 1, 185, 90),
          new Setting("footnotesize", 1, 115, 45),
          new Setting("scriptsize", 0.93, 115, 45),
          new Setting("scriptsize", 0.93, 85, 36));

  /** A word of a heading is broken only if it is wider than this. */
  private static final double WIDEST_WORD = 75;

  /** The space beside each column. */
  private static final double GUTTER = 6;

  /** An interval is set in tiny type. */
  private static final double TINY = 0.8;

  private static final double BOLD = 1.15;

  /**
   * The lines of small type on a page. A block's rules take one more, and a caption's line is
   * higher.
   */
  private static final int PAGE_LINES = 50;

  private static final int CAPTION_LETTERS_A_LINE = 55;

  /** Notes that would make a caption longer follow the table, as text. */
  private static final int LONGEST_CAPTION = 600;

  private static final int LONGEST_LABEL = 60;

  /** LaTeX stops when too many floats wait for a page. */
  private static final int MOST_WAITING = 10;

  private static final Pattern INTERVAL = Pattern.compile("([<=+\\d.-]+ ?)(\u00b1[\\d.]+\\??)");

  private record Block(String text, int lines) {}

  private final Table table;
  private final String label;
  private final Setting setting;

  private static LatexTable narrowest(Table table, String label) {
    return Collections.min(
        SETTINGS.stream().map(setting -> new LatexTable(table, label, setting)).toList(),
        Comparator.comparingInt(each -> each.columnBlocks().size()));
  }

  private LatexTable(Table table, String label, Setting setting) {
    this.setting = setting;
    this.label = label;
    this.table = table;
  }

  static String of(List<Table> tables) {
    Set<String> labels = new HashSet<>();
    List<String> floats =
        tables.stream()
            .flatMap(table -> narrowest(table, label(table, labels)).floats().stream())
            .toList();
    StringBuilder out = new StringBuilder("% Needs \\usepackage{booktabs}\n");
    for (int index = 0; index < floats.size(); index++) {
      out.append(index == 0 ? "" : index % MOST_WAITING == 0 ? "\n\\clearpage\n\n" : "\n")
          .append(floats.get(index));
    }
    return out.toString();
  }

  /** It comes from the title, so it stays the same when a plan gains a workload. */
  private static String label(Table table, Set<String> taken) {
    String words =
        table
            .title()
            .toLowerCase(Locale.ROOT)
            .replaceFirst(", (in percent|[\\d,]+ trial|paired).*", "")
            .replaceAll("[^a-z0-9]+", " ")
            .strip()
            .replace(' ', '-');
    String stem = "tab:" + words.substring(0, Math.min(LONGEST_LABEL, words.length()));
    String label = stem;
    for (int copy = 2; !taken.add(label); copy++) {
      label = stem + "-" + copy;
    }
    return label;
  }

  private List<String> floats() {
    String title = table.title().substring(0, Math.min(LONGEST_CAPTION, table.title().length()));
    String whole = (title + ". " + String.join(" ", table.notes())).strip();
    boolean notesFollow = whole.length() > LONGEST_CAPTION;
    String caption = notesFollow ? title + "." : whole;
    int room = PAGE_LINES - 2 - caption.length() / CAPTION_LETTERS_A_LINE;
    List<String> floats = new ArrayList<>();
    List<String> page = new ArrayList<>();
    int used = 0;
    for (Block block : blocks(room)) {
      if (used + block.lines > room && !page.isEmpty()) {
        floats.add(
            asFloat(
                floats.isEmpty(), floats.isEmpty() ? caption : title + ", continued.", page, ""));
        page.clear();
        used = 0;
      }
      page.add(block.text);
      used += block.lines;
    }
    String after =
        notesFollow
            ? table.notes().stream()
                .map(LatexText::of)
                .collect(joining("\\par\n", "{\\footnotesize\\raggedright\n", "\\par}\n"))
            : "";
    floats.add(
        asFloat(
            floats.isEmpty(), floats.isEmpty() ? caption : title + ", continued.", page, after));
    return floats;
  }

  private String asFloat(boolean first, String caption, List<String> blocks, String after) {
    return "\\begin{table}[htbp]\n\\centering\n\\caption{"
        + LatexText.of(caption)
        + (first ? "}\n\\label{" + label : "")
        + "}\n\\smallskip\\"
        + setting.size
        + "\\setlength{\\tabcolsep}{3pt}\n"
        + String.join("\\par\\medskip\n", blocks)
        + "\\end{table}\n"
        + after;
  }

  /** Each block has the columns of text, and as many of the others as fit. */
  private List<int[]> columnBlocks() {
    List<int[]> blocks = new ArrayList<>();
    int names = table.textColumns();
    double[] widths = widths();
    for (int from = names, to; from < widths.length || blocks.isEmpty(); from = to) {
      double used =
          IntStream.range(0, names)
              .mapToDouble(column -> setting.scale * widths[column] + GUTTER)
              .sum();
      for (to = from;
          to < widths.length
              && ((used += setting.scale * widths[to] + GUTTER) <= TEXT_WIDTH || to == from); ) {
        to++;
      }
      blocks.add(IntStream.concat(IntStream.range(0, names), IntStream.range(from, to)).toArray());
    }
    return blocks;
  }

  private double[] widths() {
    return IntStream.range(0, table.header().size()).mapToDouble(this::width).toArray();
  }

  private List<Block> blocks(int room) {
    List<Block> blocks = new ArrayList<>();
    int names = table.textColumns();
    double[] widths = widths();
    for (int[] columns : columnBlocks()) {
      List<Entry> header = Table.row(table.header().toArray(String[]::new));
      int head = 2 + lines(header, columns, widths);
      int next = 0;
      do {
        StringBuilder body = new StringBuilder();
        int lines = head;
        while (next < table.rows().size()
            && (body.isEmpty() || lines + lines(table.rows().get(next), columns, widths) <= room)) {
          lines += lines(table.rows().get(next), columns, widths);
          body.append(row(table.rows().get(next++), columns, widths));
        }
        blocks.add(
            new Block(
                "\\begin{tabular}{"
                    + "l".repeat(names)
                    + "r".repeat(columns.length - names)
                    + "}\n\\toprule\n"
                    + row(header, columns, widths)
                    + "\\midrule\n"
                    + body
                    + "\\bottomrule\n\\end{tabular}\n",
                lines));
      } while (next < table.rows().size());
    }
    return blocks;
  }

  /** About how wide a column is set. A longer name or heading is broken into lines. */
  private double width(int column) {
    double cells = table.rows().stream().mapToDouble(row -> width(row.get(column))).max().orElse(0);
    String name = table.header().get(column);
    double word = LineBreaks.widestWord(name, LatexTable::width);
    double heading =
        Math.min(width(name), Math.max(setting.widestHeading, Math.min(word, WIDEST_WORD)));
    double wanted = Math.max(heading, Math.min(setting.widestName, cells));
    // A number may be wider still.
    return Math.max(
        wanted, broken(name, wanted).stream().mapToDouble(LatexTable::width).max().orElse(0));
  }

  private static double width(Entry entry) {
    Matcher interval = INTERVAL.matcher(entry.text());
    double width =
        interval.matches()
            ? width(interval.group(1)) + TINY * width(interval.group(2))
            : width(entry.text());
    return (entry.marked() ? BOLD : 1) * width;
  }

  private static double width(String text) {
    return text.codePoints().mapToDouble(LatexText::width).sum();
  }

  private static int lines(List<Entry> row, int[] columns, double[] widths) {
    return IntStream.of(columns)
        .map(column -> broken(row.get(column).text(), widths[column]).size())
        .max()
        .orElse(1);
  }

  private String row(List<Entry> row, int[] columns, double[] widths) {
    return IntStream.of(columns)
        .mapToObj(
            column ->
                cell(row.get(column), widths[column], column < table.textColumns() ? "l" : "r"))
        .collect(joining(" & ", "", " \\\\\n"));
  }

  private static String cell(Entry entry, double width, String side) {
    List<String> lines = broken(entry.text(), width);
    Matcher interval = INTERVAL.matcher(entry.text());
    String text =
        interval.matches()
            ? LatexText.of(interval.group(1)) + "{\\tiny" + LatexText.of(interval.group(2)) + "}"
            : lines.size() == 1
                ? LatexText.of(entry.text())
                : lines.stream()
                    .map(LatexText::of)
                    .collect(
                        joining(
                            "\\\\", "\\begin{tabular}[b]{@{}" + side + "@{}}", "\\end{tabular}"));
    return entry.marked() ? "\\textbf{" + text + "}" : text;
  }

  private static List<String> broken(String text, double width) {
    return INTERVAL.matcher(text).matches()
        ? List.of(text)
        : LineBreaks.of(text, width, LatexTable::width);
  }
}
