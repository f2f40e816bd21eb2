package io.packlab.report.figure;

import io.packlab.output.LineBreaks;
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

  static List<String> wrap(String text, double size, double most) {
    return LineBreaks.of(text, most, line -> width(line, size));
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
