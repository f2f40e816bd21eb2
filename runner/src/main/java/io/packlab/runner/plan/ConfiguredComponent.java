package io.packlab.runner.plan;

import io.packlab.api.Parameter;
import io.packlab.output.Checksum;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A component with the parameters that an entry sets.
 *
 * @param written each file parameter as the plan has it, which is the same on every machine
 * @param checksums those of the files, by parameter
 */
record ConfiguredComponent<T>(
    T configured, Map<String, String> written, Map<String, String> checksums) {
  /** Sets one parameter by its name and text. */
  interface Setter<T> {
    T with(T component, String name, String value);
  }

  static <T> ConfiguredComponent<T> of(
      T component,
      Setter<T> setter,
      Collection<Parameter<?>> parameters,
      PlanEntry point,
      WholeNumberUnit steps,
      Function<PlanValue, Path> locate) {
    T configured = component;
    Map<String, String> written = new TreeMap<>();
    Map<String, String> checksums = new TreeMap<>();
    for (Parameter<?> parameter : parameters) {
      PlanValue field = point.fields().get(parameter.name());
      if (field == null) {
        continue;
      }
      String value = parameter.isText() ? field.text() : steps.spell(field.text());
      if (parameter.isFile() && !value.isEmpty()) {
        Path file = locate.apply(field);
        if (!Files.isRegularFile(file)) {
          throw field.fault(field.key() + ": no such file: " + file);
        }
        written.put(field.key(), field.text());
        checksums.put(field.key(), field.blame(() -> Checksum.of(file)));
        value = file.toString();
      }
      T before = configured;
      String text = value;
      configured = field.blame(() -> setter.with(before, field.key(), text));
    }
    return new ConfiguredComponent<>(configured, written, checksums);
  }

  static boolean takesWholeNumbers(Collection<Parameter<?>> parameters, String key) {
    return parameters.stream()
        .anyMatch(
            parameter ->
                parameter.name().equals(key) && parameter.range().startsWith("a whole number"));
  }
}
