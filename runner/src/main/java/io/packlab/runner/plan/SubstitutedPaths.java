package io.packlab.runner.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a substituted value the place where its key is written, since a path is relative to that
 * file. The library gives it the place of the variable, which an included file may have set.
 */
final class SubstitutedPaths {
  private SubstitutedPaths() {}

  /** The variables that hold a single value, each with its text. */
  static Map<String, String> variables(Config resolved) {
    Map<String, String> variables = new HashMap<>();
    for (Map.Entry<String, ConfigValue> field : resolved.entrySet()) {
      if (!(field.getValue() instanceof ConfigList)) {
        variables.put(field.getKey(), resolved.getString(field.getKey()));
      }
    }
    return variables;
  }

  /** {@code inlined} is the same value from the plan with its variables written in. */
  static ConfigValue placed(
      ConfigValue value, @Nullable ConfigValue inlined, Consumer<String> notes) {
    if (value instanceof ConfigObject object && inlined instanceof ConfigObject other) {
      Map<String, ConfigValue> fields = new HashMap<>();
      object.forEach((key, field) -> fields.put(key, placed(field, other.get(key), notes)));
      return ConfigValueFactory.fromMap(fields).withOrigin(value.origin());
    }
    if (value instanceof ConfigList list
        && inlined instanceof ConfigList other
        && list.size() == other.size()) {
      return ConfigValueFactory.fromIterable(
              IntStream.range(0, list.size())
                  .mapToObj(i -> placed(list.get(i), other.get(i), notes))
                  .toList())
          .withOrigin(value.origin());
    }
    return inlined != null && value.valueType() == ConfigValueType.STRING
        ? chosen(
            new PlanValue("", value), new PlanValue("", value.withOrigin(inlined.origin())), notes)
        : value;
  }

  /** Released plans rely on a file beside the variable, so that one serves if there is no other. */
  private static ConfigValue chosen(PlanValue atVariable, PlanValue atKey, Consumer<String> notes) {
    try {
      Path byVariable = atVariable.path().toAbsolutePath().normalize();
      if (byVariable.equals(atKey.path().toAbsolutePath().normalize())) {
        return atVariable.value();
      }
      if (!Files.exists(byVariable)) {
        return atKey.value();
      }
      if (!Files.exists(atKey.path()) || atVariable.place().startsWith("--")) {
        return atVariable.value();
      }
      notes.accept(
          atKey.place()
              + ": "
              + Messages.quote(atKey.text())
              + " is taken to be "
              + atKey.path()
              + ", beside the file that has its key, and not "
              + atVariable.path());
      return atKey.value();
    } catch (InputException noPath) {
      return atVariable.value();
    }
  }
}
