package io.packlab.report.figure;

import io.packlab.input.Messages;
import java.util.List;

/** A drawing in points. Users' text only ever becomes text. */
final class Svg {
  static final String INK = "#1b1f23";
  static final String RULE = "#e2e5e9";

  private static final double MILLIMETRES_A_POINT = 25.4 / 72;

  /** Around the origin, by the marker's number. */
  private static final List<String> MARKERS =
      List.of(
          "m-2.1 0a2.1 2.1 0 1 0 4.2 0a2.1 2.1 0 1 0-4.2 0",
          "m-1.9-1.9h3.8v3.8h-3.8z",
          "m0-2.7l2.6 4.5h-5.2z",
          "m0-2.7l2.7 2.7-2.7 2.7-2.7-2.7z",
          "m0 2.7l2.6-4.5h-5.2z");

  private final StringBuilder out = new StringBuilder();
  private final boolean tips;

  /** With {@code tips}, marks tell their values under the pointer. */
  Svg(boolean tips) {
    this.tips = tips;
  }

  /** The coordinates are pairs. */
  void line(String colour, double width, String dashes, double... coordinates) {
    out.append("<path fill=\"none\" stroke=\"").append(colour);
    out.append("\" stroke-width=\"").append(number(width));
    out.append(dashes.isEmpty() ? "" : "\" stroke-dasharray=\"" + dashes).append("\" d=\"M");
    for (int i = 0; i < coordinates.length; i++) {
      out.append(i == 0 ? "" : " ").append(number(coordinates[i]));
    }
    out.append("\"/>");
  }

  void marker(SeriesStyle look, double x, double y, String tip) {
    if (look.marker() == SeriesStyle.RING) {
      shape(
          "fill=\"none\" stroke-width=\".5\" stroke",
          look.colour(),
          x,
          y,
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
          tip);
    } else if (look.marker() != SeriesStyle.NO_MARKER) {
      shape("fill", look.colour(), x, y, MARKERS.get(look.marker()), tip);
    }
  }

  void box(String colour, double x, double y, double width, double height, String tip) {
    shape(
        "fill",
        colour,
        x,
        y,
        "h" + number(width) + "v" + number(height) + "h" + number(-width) + "z",
        tip);
  }

  /** The anchor is start, middle or end, and y is the middle of the letters. */
  void text(String text, double x, double y, double size, String anchor, String colour) {
    write(
        text,
        "x=\"" + number(x) + "\" y=\"" + number(y + 0.35 * size) + "\"",
        size,
        anchor,
        colour);
  }

  void bold(String text, double x, double y, double size, String anchor, String colour) {
    out.append("<g font-weight=\"bold\">");
    text(text, x, y, size, anchor, colour);
    out.append("</g>");
  }

  /** Here y is the middle of all the lines. */
  void lines(List<String> lines, double x, double y, double size, String anchor, String colour) {
    for (int i = 0; i < lines.size(); i++) {
      text(
          lines.get(i),
          x,
          y + (i - (lines.size() - 1) / 2.0) * size * TextMetrics.LEADING,
          size,
          anchor,
          colour);
    }
  }

  /** Text that reads upward. */
  void upright(String text, double x, double y, double size, String anchor) {
    write(
        text,
        "transform=\"translate(" + number(x + 0.35 * size) + " " + number(y) + ") rotate(-90)\"",
        size,
        anchor,
        INK);
  }

  String finish(double width, double height) {
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
        + number(width * MILLIMETRES_A_POINT)
        + "mm\" height=\""
        + number(height * MILLIMETRES_A_POINT)
        + "mm\" viewBox=\"0 0 "
        + number(width)
        + " "
        + number(height)
        + "\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\">"
        + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
        + out
        + "</svg>\n";
  }

  private void shape(String paint, String colour, double x, double y, String path, String tip) {
    out.append("<path ").append(paint).append("=\"").append(colour).append("\" d=\"M");
    out.append(number(x)).append(' ').append(number(y)).append(path);
    out.append(tips && !tip.isEmpty() ? "\"><title>" + escape(tip) + "</title></path>" : "\"/>");
  }

  private void write(String text, String place, double size, String anchor, String colour) {
    out.append("<text ").append(place).append(" font-size=\"").append(number(size));
    out.append(anchor.equals("start") ? "" : "\" text-anchor=\"" + anchor);
    out.append("\" fill=\"").append(colour).append("\">").append(escape(text)).append("</text>");
  }

  private static String escape(String text) {
    return Messages.printable(text)
        .replaceAll("[\\x00-\\x1f\\p{Cs}\\ufffe\\uffff]", "?")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  private static String number(double value) {
    long tenths = Math.round(10 * value);
    return (tenths < 0 ? "-" : "")
        + Math.abs(tenths) / 10
        + (tenths % 10 == 0 ? "" : "." + Math.abs(tenths % 10));
  }
}
