package io.packlab.runner.plan;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValueType;
import io.packlab.input.Messages;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expands lists and ranges into the points of a sweep. */
final class Axes {
  static final int MOST_CELLS = 100_000;

  static final String LINKED = "linked";

  /** A factor that is very near 1 gives few values, and could take for ever over them. */
  private static final int MOST_STEPS = 10 * MOST_CELLS;

  private static final String NUMBER = "(\\d[\\w]*(?:\\.\\d\\w*)?%?)";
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

  /**
   * Returns an entry for each step along its linked axes, in which those have one value each.
   *
   * @param keys those that may be axes
   */
  static List<PlanEntry> alongLinked(PlanEntry entry, Collection<String> keys) {
    List<PlanEntry> points = List.of(entry);
    PlanValue linked = entry.fields().get(LINKED);
    if (linked == null || keys.contains(LINKED)) {
      return points;
    }
    boolean several =
        linked.elements().stream().anyMatch(group -> group.value() instanceof ConfigList);
    Set<String> taken = new HashSet<>();
    for (PlanValue group : several ? linked.elements() : List.of(linked)) {
      List<List<PlanValue>> axes = new ArrayList<>();
      for (PlanValue name : group.elements()) {
        String key = name.oneOf("axis", keys.stream().filter(entry.fields()::containsKey).toList());
        if (!taken.add(key)) {
          throw name.fault(key + " is linked twice; name it once");
        }
        axes.add(values(entry.get(key, "")));
      }
      requireSideBySide(group, axes);
      limit(group, (long) points.size() * axes.get(0).size());
      points = points.stream().flatMap(point -> sideBySide(point, axes)).toList();
    }
    return points;
  }

  private static void requireSideBySide(PlanValue group, List<List<PlanValue>> axes) {
    if (axes.size() < 2) {
      throw group.fault("linked needs at least two axes, as in linked = [capacity, items]");
    }
    if (axes.stream().anyMatch(axis -> axis.size() != axes.get(0).size())) {
      throw group.fault(
          "linked axes need the same number of values, but "
              + axes.stream()
                  .map(axis -> axis.get(0).key() + " has " + axis.size())
                  .collect(joining(" and ")));
    }
  }

  private static Stream<PlanEntry> sideBySide(PlanEntry entry, List<List<PlanValue>> axes) {
    return IntStream.range(0, axes.get(0).size())
        .mapToObj(
            step -> {
              PlanEntry point = entry;
              for (List<PlanValue> axis : axes) {
                point = point.with(axis.get(step));
              }
              return point;
            });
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
            range.matches() && !axis.key().matches("(.*\\.)?file")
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
    String sign = range.group(1).endsWith("%") ? "%" : "";
    if (!sign.equals(range.group(2).endsWith("%") ? "%" : "")
        || (range.group(4) != null
            && range.group(4).endsWith("%") != (!times && !sign.isEmpty()))) {
      throw node.fault(
          "the range "
              + Messages.quote(node.text())
              + " mixes shares and sizes; write it like 10%..50% step 10% or 5%..40% times 2");
    }
    boolean rounds =
        times && node.isWhole() && sign.isEmpty() && steps.equals(WholeNumberUnit.BYTES);
    if (from.compareTo(to) > 0
        || (times ? from.multiply(step).compareTo(from) <= 0 : step.signum() == 0)) {
      throw node.fault(
          "the range "
              + Messages.quote(node.text())
              + " does not rise; write it like 2..10, 10..100 step 10 or 5..640 times 2");
    }
    Set<String> values = new LinkedHashSet<>();
    int taken = 0;
    for (BigDecimal x = from;
        x.compareTo(to) <= 0;
        x = times ? x.multiply(step, MathContext.DECIMAL128) : x.add(step)) {
      values.add(steps.write(rounds ? x.setScale(0, RoundingMode.HALF_UP) : x) + sign);
      limit(node, values.size());
      if (++taken > MOST_STEPS) {
        throw node.fault(
            "the factor of the range " + Messages.quote(node.text()) + " is too near 1");
      }
    }
    return values.stream().map(node::withText).toList();
  }

  private static BigDecimal bound(PlanValue node, WholeNumberUnit steps, String text) {
    try {
      return steps.count(text.replace("%", ""));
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
