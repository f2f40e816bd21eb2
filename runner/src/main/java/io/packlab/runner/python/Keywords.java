package io.packlab.runner.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import io.packlab.output.Json;
import io.packlab.runner.Deadline;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The keyword arguments of a Python heuristic, as parameters. Python parses the file for them, and
 * runs none of it.
 *
 * @param shadowed those whose names mean something else in a plan, and which keep their defaults
 */
public record Keywords(List<Keyword> settable, List<String> shadowed) {
  public static final Keywords NONE = new Keywords(List.of(), List.of());

  /** Below this, a double holds every whole number. */
  private static final double EXACT = 1e15;

  private static final double LARGEST = 1e300;
  private static final Duration LIMIT = Duration.ofSeconds(4);

  /** A function with an = in its head. A file that has none needs no interpreter. */
  private static final Pattern DEFAULT =
      Pattern.compile("\\bdef\\s+\\w+\\s*\\((?:[^=)]++|\\)(?!\\s*(?::|->)))*+=");

  /** An argument whose default is an int gets an int, unless the value has a fraction. */
  public record Keyword(Parameter<?> parameter, boolean prefersInt) {}

  /** A file that cannot be parsed has none, and its run reports the fault. */
  static Keywords of(PythonFile file, Set<String> taken) {
    if (file.isCandidate() || !DEFAULT.matcher(file.text()).find()) {
      return NONE;
    }
    List<Keyword> settable = new ArrayList<>();
    List<String> shadowed = new ArrayList<>();
    for (JsonNode argument : parse(file)) {
      String name = argument.path("name").asText();
      if (taken.contains(name)) {
        shadowed.add(name);
      } else if (name.matches("[a-zA-Z]\\w*")) {
        JsonNode value = argument.path("value");
        parameter(name, value, argument.path("whole").asBoolean())
            .ifPresent(parameter -> settable.add(new Keyword(parameter, value.isIntegralNumber())));
      }
    }
    return new Keywords(settable, shadowed);
  }

  public List<String> names() {
    return settable.stream().map(keyword -> keyword.parameter().name()).toList();
  }

  /** The values that differ from the defaults, as a JSON object. */
  String json(Settings settings) {
    Map<String, Object> values = new TreeMap<>();
    for (Keyword keyword : settable) {
      Parameter<?> parameter = keyword.parameter();
      Object value = settings.get(parameter);
      if (!value.equals(Settings.defaults(List.of(parameter)).get(parameter))) {
        values.put(
            parameter.name(),
            keyword.prefersInt() && value instanceof Double x && x == Math.rint(x)
                ? (Object) x.longValue()
                : value);
      }
    }
    return values.isEmpty() ? "{}" : Json.of(values);
  }

  private static Optional<Parameter<?>> parameter(String name, JsonNode value, boolean whole) {
    String summary = "an argument of the function";
    if (value.isBoolean()) {
      return Optional.of(Parameter.flag(name, summary, value.asBoolean()));
    }
    if (value.isTextual()) {
      return Optional.of(Parameter.text(name, summary, value.asText()));
    }
    double size = Math.abs(value.asDouble());
    if (value.isIntegralNumber() && value.canConvertToLong() && (whole || size > EXACT)) {
      return Optional.of(
          Parameter.integer(name, summary, value.asLong(), Long.MIN_VALUE, Long.MAX_VALUE));
    }
    double most = value.isIntegralNumber() ? EXACT : LARGEST;
    return size <= most
        ? Optional.of(Parameter.decimal(name, summary, value.asDouble(), -most, most))
        : Optional.empty();
  }

  private static JsonNode parse(PythonFile file) {
    try {
      Process python =
          PythonCommand.of("", "signature", "names")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        String printed = Deadline.call(LIMIT, () -> printed(python, file)).orElse("").strip();
        // A script that starts the interpreter may print first.
        return Json.MAPPER.readTree(printed.substring(printed.lastIndexOf('\n') + 1));
      } finally {
        python.destroyForcibly();
      }
    } catch (IOException | UncheckedIOException e) {
      return Json.MAPPER.createArrayNode();
    }
  }

  private static String printed(Process python, PythonFile file) {
    try {
      try (OutputStream in = python.getOutputStream()) {
        in.write(file.source());
      }
      return new String(python.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
