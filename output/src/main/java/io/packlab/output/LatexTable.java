package io.packlab.output;

import static java.util.stream.Collectors.joining;

import io.packlab.output.Table.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table as floats that each fit a page of LaTeX's article class. Columns that would run past the
 * margin go into a further block below, and blocks that would run past the foot into a further
 * float.
 */
final class LatexTable {
  /** In points. */
  private static final double TEXT_WIDTH = 345;

  private static final double WIDEST_NAME = 185;
  private static final double WIDEST_HEADING = 90;
  private static final double LETTER = 4.5;

  /**
   * The lines of small type on a page. A block's rules take one more, and a caption's line is
   * higher.
   */
  private static final int PAGE_LINES = 50;

  private static final int CAPTION_LETTERS_A_LINE = 55;

  /** Notes that would make a caption longer follow the table, as text. */
  private static final int LONGEST_CAPTION = 600;

  /** LaTeX stops when too many floats wait for a page. */
  private static final int MOST_WAITING = 10;

  private record Block(String text, int lines) {}

  private final Table table;

  private LatexTable(Table table) {
    this.table = table;
  }

  static String of(List<Table> tables) {
    List<String> floats =
        tables.stream().flatMap(table -> new LatexTable(table).floats().stream()).toList();
    StringBuilder out = new StringBuilder("% Needs \\usepackage{booktabs}\n");
    for (int index = 0; index < floats.size(); index++) {
      out.append(index == 0 ? "" : index % MOST_WAITING == 0 ? "\n\\clearpage\n\n" : "\n")
          .append(floats.get(index));
    }
    return out.toString();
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
        floats.add(asFloat(floats.isEmpty() ? caption : title + ", continued.", page, ""));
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
    floats.add(asFloat(floats.isEmpty() ? caption : title + ", continued.", page, after));
    return floats;
  }

  private static String asFloat(String caption, List<String> blocks, String after) {
    return "\\begin{table}[htbp]\n\\centering\n\\caption{"
        + LatexText.of(caption)
        + "}\n\\smallskip\\footnotesize\\setlength{\\tabcolsep}{4pt}\n"
        + String.join("\\par\\medskip\n", blocks)
        + "\\end{table}\n"
        + after;
  }

  private List<Block> blocks(int room) {
    List<Block> blocks = new ArrayList<>();
    int names = table.textColumns();
    double[] widths = IntStream.range(0, table.header().size()).mapToDouble(this::width).toArray();
    for (int from = names, to; from < widths.length || blocks.isEmpty(); from = to) {
      double used = IntStream.range(0, names).mapToDouble(column -> widths[column] + 8).sum();
      for (to = from;
          to < widths.length && ((used += widths[to] + 8) <= TEXT_WIDTH || to == from); ) {
        to++;
      }
      int[] columns =
          IntStream.concat(IntStream.range(0, names), IntStream.range(from, to)).toArray();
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
    double cells =
        LETTER
            * table.rows().stream()
                .mapToInt(row -> row.get(column).text().length())
                .max()
                .orElse(0);
    double heading = Math.min(WIDEST_HEADING, LETTER * table.header().get(column).length());
    return Math.max(heading, Math.min(WIDEST_NAME, cells));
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
    String text =
        lines.size() == 1
            ? LatexText.of(entry.text())
            : lines.stream()
                .map(LatexText::of)
                .collect(
                    joining("\\\\", "\\begin{tabular}[b]{@{}" + side + "@{}}", "\\end{tabular}"));
    return entry.marked() ? "\\textbf{" + text + "}" : text;
  }

  /** It breaks after a space or a hyphen or before a bracket, and elsewhere only if it must. */
  private static List<String> broken(String text, double width) {
    int most = (int) Math.round(width / LETTER);
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (rest.length() > most && most > 1) {
      String head = rest.substring(0, most + 1);
      int end =
          Stream.of(
                  head.lastIndexOf(' '), head.lastIndexOf('-', most - 1) + 1, head.lastIndexOf('['))
              .filter(at -> at > most / 3)
              .max(Integer::compare)
              .orElse(Character.isLowSurrogate(head.charAt(most)) ? most - 1 : most);
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    lines.add(rest);
    return lines;
  }
}
