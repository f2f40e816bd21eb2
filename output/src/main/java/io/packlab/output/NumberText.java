package io.packlab.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as text, the same in every locale and JDK. An absent number is empty. */
public final class NumberText {
  private NumberText() {}

  public static String fixed(@Nullable Double value, int decimals) {
    return value == null
        ? ""
        : new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  public static String signed(@Nullable Double value, int decimals) {
    String text = fixed(value, decimals);
    return text.isEmpty() || text.startsWith("-") ? text : "+" + text;
  }

  /** At most this many decimals, with no trailing zeros. */
  public static String trimmed(double value, int decimals) {
    return plain(new BigDecimal(fixed(value, decimals)));
  }

  /** So many significant digits at most. */
  public static String significant(double value, int digits) {
    return plain(new BigDecimal(value).round(new MathContext(digits)));
  }

  public static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  public static String whole(@Nullable Number value) {
    return value == null ? "" : value.toString();
  }
}
