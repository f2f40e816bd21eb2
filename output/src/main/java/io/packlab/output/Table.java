package io.packlab.output;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table for the terminal, Markdown or LaTeX.
 *
 * @param textColumns how many columns, from the left, hold text and so align left
 */
public record Table(
    String title,
    int textColumns,
    List<String> header,
    List<List<Entry>> rows,
    List<String> notes) {
  /** A cell. A marked one is bold, or starred in the terminal. */
  public record Entry(String text, boolean marked) {}

  /** The forms a table is written in. */
  public enum Style {
    TEXT,
    MARKDOWN,
    LATEX
  }

  public static List<Entry> row(String... cells) {
    return Stream.of(cells).map(cell -> new Entry(cell, false)).toList();
  }

  public String render(Style style) {
    return switch (style) {
      case TEXT -> text(false);
      case MARKDOWN -> markdown();
      case LATEX -> LatexTable.of(List.of(this));
    };
  }

  public static String render(List<Table> tables, Style style) {
    return style == Style.LATEX
        ? LatexTable.of(tables)
        : tables.stream().map(table -> table.render(style)).collect(joining("\n"));
  }

  /** The terminal's form, in which the last column may hold text too. */
  public String text(boolean endsInText) {
    List<List<String>> lines = new ArrayList<>();
    Stream.concat(Stream.of(row(header.toArray(String[]::new))), rows.stream())
        .forEach(
            row ->
                lines.add(
                    row.stream()
                        .map(e -> Messages.printable(e.text()) + (e.marked() ? "*" : " "))
                        .toList()));
    int[] widths =
        IntStream.range(0, header.size())
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0))
            .toArray();
    StringBuilder out = new StringBuilder(Messages.printable(title)).append('\n');
    for (List<String> line : lines) {
      StringJoiner cells = new StringJoiner(" ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - line.get(i).length());
        boolean left = i < textColumns || (endsInText && i == widths.length - 1);
        cells.add(left ? line.get(i) + padding : padding + line.get(i));
      }
      out.append(cells.toString().stripTrailing()).append('\n');
    }
    notes.forEach(note -> out.append("  ").append(Messages.printable(note)).append('\n'));
    return out.toString();
  }

  private String markdown() {
    StringBuilder out = new StringBuilder("**" + inMarkdown(title).strip() + "**\n\n");
    out.append(header.stream().map(Table::inMarkdown).collect(joining(" | ", "| ", " |\n")));
    out.append("|")
        .append(":---|".repeat(textColumns))
        .append("---:|".repeat(header.size() - textColumns))
        .append('\n');
    for (List<Entry> row : rows) {
      out.append(
          row.stream()
              .map(e -> e.marked() ? "**" + inMarkdown(e.text()) + "**" : inMarkdown(e.text()))
              .collect(joining(" | ", "| ", " |\n")));
    }
    notes.forEach(note -> out.append('\n').append(inMarkdown(note)).append('\n'));
    return out.toString();
  }

  private static String inMarkdown(String text) {
    return Messages.printable(text)
        .replaceAll("[\\\\`*_\\[\\]|~$#]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
