package io.packlab.runner.plan;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A value of a plan, which knows its key and its place so that it can say what is wrong with it.
 *
 * @param isWhole whether its key takes whole numbers, to which a range with a factor is then
 *     rounded
 */
record PlanValue(String key, ConfigValue value, boolean isWhole) {
  private static final Pattern PLACE =
      Pattern.compile("(?s)(?:merge of )?(.*?): (\\d+)(?:-\\d+)?(?:,.*)?");

  PlanValue(String key, ConfigValue value) {
    this(key, value, false);
  }

  /** Returns "file:line", or the option that set the value. */
  static String place(ConfigOrigin origin) {
    String description = origin.description().replaceAll("env variables?,|,env variables?", "");
    Matcher place = PLACE.matcher(description);
    if (!place.matches()) {
      return description;
    }
    return place.group(1).startsWith("--") ? place.group(1) : place.group(1) + ":" + place.group(2);
  }

  String place() {
    return place(value.origin());
  }

  InputException fault(String message) {
    return new InputException(place() + ": " + message);
  }

  /** Gives a fault that names no place the place of this value. */
  <T> T blame(Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException | InputException e) {
      throw fault(Messages.of(e));
    }
  }

  String text() {
    if (value instanceof ConfigList
        || value instanceof ConfigObject
        || value.valueType() == ConfigValueType.NULL) {
      throw wrongType("a single value");
    }
    return value.atKey("value").getString("value");
  }

  /** The text, with a size such as 2GiB or a count such as 1_000 written out in digits. */
  String spelledOut() {
    return WholeNumberUnit.BYTES.spell(text());
  }

  long whole(long min, long max) {
    return parse(
        Parameter.integer(key, "", min, min, max),
        text().matches("[\\d_]+") ? spelledOut() : text());
  }

  double number(double min, double max) {
    return parse(Parameter.decimal(key, "", min, min, max), text());
  }

  boolean flag() {
    return parse(
        Parameter.flag(key, "", false),
        text().replaceAll("^(on|yes)$", "true").replaceAll("^(off|no)$", "false"));
  }

  String oneOf(String kind, Collection<String> names) {
    if (!names.contains(text())) {
      throw fault(Messages.unknown(kind, text(), names));
    }
    return text();
  }

  <E extends Enum<E>> E constant(Class<E> type) {
    List<String> names =
        Stream.of(type.getEnumConstants())
            .map(e -> e.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return type.getEnumConstants()[names.indexOf(oneOf(key, names))];
  }

  /** A path, relative to the file that this value was written in. */
  Path path() {
    String place = place();
    return blame(
        () ->
            place.startsWith("--")
                ? Path.of(text())
                : Path.of(place.replaceFirst(":\\d+$", "")).resolveSibling(text()));
  }

  /** The elements of a list. Any other value is a list of itself. */
  List<PlanValue> elements() {
    return value instanceof ConfigList list
        ? list.stream().map(element -> new PlanValue(key, element, isWhole)).toList()
        : List.of(this);
  }

  PlanEntry entry() {
    if (!(value instanceof ConfigObject object)) {
      throw wrongType("made of { key = value } blocks");
    }
    Map<String, PlanValue> fields = new TreeMap<>();
    object.forEach((name, field) -> fields.put(name, new PlanValue(name, field)));
    return new PlanEntry(this, fields);
  }

  PlanValue withText(String text) {
    return new PlanValue(key, ConfigValueFactory.fromAnyRef(text).withOrigin(value.origin()));
  }

  private <T> T parse(Parameter<T> parameter, String text) {
    return blame(() -> Settings.defaults(List.of(parameter)).with(key, text).get(parameter));
  }

  private InputException wrongType(String expected) {
    return fault(
        key
            + " must be "
            + expected
            + ", not "
            + Messages.quote(value.render(ConfigRenderOptions.concise())));
  }
}
