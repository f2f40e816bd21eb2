package io.packlab.runner.plan;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValueType;
import io.packlab.input.Messages;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Expands lists and ranges into the points of a sweep. */
final class Axes {
  static final int MOST_CELLS = 100_000;

  private static final String NUMBER = "(\\d[\\w]*(?:\\.\\d\\w*)?)";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + " *\\.\\. *" + NUMBER + "(?: +(step|times) +" + NUMBER + ")?");

  private Axes() {}

  /** Returns an entry for each combination of the values of these keys. The last varies fastest. */
  static List<PlanEntry> expand(PlanEntry entry, List<String> keys) {
    List<PlanEntry> points = List.of(entry);
    for (String key : keys) {
      Optional<PlanValue> field = entry.find(key);
      if (field.isPresent()) {
        List<PlanValue> values = values(field.get());
        limit(field.get(), (long) points.size() * values.size());
        points = points.stream().flatMap(point -> values.stream().map(point::with)).toList();
      }
    }
    return points;
  }

  static List<PlanValue> values(PlanValue axis) {
    if (axis.elements().isEmpty()) {
      throw axis.fault(axis.key() + " is an empty list; give it at least one value");
    }
    List<PlanValue> values = new ArrayList<>();
    for (PlanValue element : axis.elements()) {
      if (element.value() instanceof ConfigList) {
        values.addAll(values(element));
      } else {
        Matcher range =
            RANGE.matcher(
                element.value().valueType() == ConfigValueType.NULL && axis.elements().size() > 1
                    ? ""
                    : element.text());
        values.addAll(
            range.matches() && !axis.key().equals("file")
                ? range(element, range)
                : List.of(element));
      }
      limit(axis, values.size());
    }
    return values;
  }

  /** The values as they are written, with a range as its bounds and its step. */
  static Stream<String> written(PlanValue axis) {
    if (axis.value() instanceof ConfigList) {
      return axis.elements().stream().flatMap(Axes::written);
    }
    String text = String.valueOf(axis.value().unwrapped());
    return RANGE.matcher(text).matches()
        ? Stream.of(text.split("\\.\\.| step | times ", -1))
        : Stream.of(text);
  }

  static void limit(PlanValue blamed, long cells) {
    if (cells > MOST_CELLS) {
      throw blamed.fault(
          "the sweep has more than the limit of "
              + MOST_CELLS
              + " cells; shorten an axis or split the plan");
    }
  }

  private static List<PlanValue> range(PlanValue node, Matcher range) {
    WholeNumberUnit steps =
        node.blame(
            () ->
                WholeNumberUnit.of(
                    Stream.of(1, 2, 4).map(range::group).filter(Objects::nonNull).toList()));
    BigDecimal from = bound(node, steps, range.group(1));
    BigDecimal to = bound(node, steps, range.group(2));
    BigDecimal step = range.group(4) == null ? BigDecimal.ONE : bound(node, steps, range.group(4));
    boolean times = "times".equals(range.group(3));
    if (from.compareTo(to) > 0
        || (times ? from.multiply(step).compareTo(from) <= 0 : step.signum() == 0)) {
      throw node.fault(
          "the range "
              + Messages.quote(node.text())
              + " does not rise; write it like 2..10, 10..100 step 10 or 5..640 times 2");
    }
    List<PlanValue> values = new ArrayList<>();
    for (BigDecimal x = from;
        x.compareTo(to) <= 0;
        x = times ? x.multiply(step, MathContext.DECIMAL128) : x.add(step)) {
      values.add(node.withText(steps.write(x)));
      limit(node, values.size());
    }
    return values;
  }

  private static BigDecimal bound(PlanValue node, WholeNumberUnit steps, String text) {
    try {
      return steps.count(text);
    } catch (NumberFormatException e) {
      throw node.fault(
          "in the range "
              + Messages.quote(node.text())
              + ", "
              + Messages.quote(text)
              + " "
              + e.getMessage());
    }
  }
}
