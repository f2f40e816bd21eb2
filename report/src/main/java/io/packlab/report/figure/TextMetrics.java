package io.packlab.report.figure;

import java.util.ArrayList;
import java.util.List;

/**
 * Measures text in DejaVu Sans, which is the widest font that is likely to stand in for Helvetica.
 */
final class TextMetrics {
  static final double NORMAL = 8;
  static final double SMALL = 7;
  static final double LEADING = 1.18;

  private TextMetrics() {}

  static double width(String text, double size) {
    return size * text.codePoints().mapToDouble(TextMetrics::advance).sum();
  }

  /** Breaks after a space or a joining sign where it can. Nothing is ever cut off. */
  static List<String> wrap(String text, double size, double most) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split("(?<=[ +,/_-])|(?=\\[)", 0)) {
      if (!line.isEmpty() && width((line + word).strip(), size) > most) {
        lines.add(line.strip());
        line = "";
      }
      for (int letter : word.codePoints().toArray()) {
        if (letter != ' ' && !line.isEmpty() && width(line, size) + size * advance(letter) > most) {
          lines.add(line);
          line = "";
        }
        line += Character.toString(letter);
      }
    }
    lines.add(line.strip());
    return lines;
  }

  static double widest(List<String> lines, double size) {
    return lines.stream().mapToDouble(line -> width(line, size)).max().orElse(0);
  }

  private static double advance(int letter) {
    if (" .,:;|'ijl/".indexOf(letter) >= 0) {
      return 0.31;
    }
    if ("!frt-()[]".indexOf(letter) >= 0) {
      return 0.39;
    }
    if ("w+=<>#~".indexOf(letter) >= 0) {
      return 0.84;
    }
    if ("mMW%@".indexOf(letter) >= 0 || letter >= 0x2E80) {
      return 1;
    }
    return Character.isUpperCase(letter) ? 0.74 : 0.63;
  }
}
