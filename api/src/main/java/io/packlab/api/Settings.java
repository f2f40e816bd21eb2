package io.packlab.api;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A valid value for each of a list of parameters. Immutable. */
public final class Settings {
  private final List<Parameter<?>> parameters;

  /** Those that were set. */
  private final Map<String, Object> values;

  private final int classCount;

  private Settings(List<Parameter<?>> parameters, Map<String, Object> values, int classCount) {
    this.parameters = parameters;
    this.values = values;
    this.classCount = classCount;
  }

  /**
   * Returns the defaults of these parameters.
   *
   * @throws IllegalArgumentException if two have one name
   */
  public static Settings defaults(List<Parameter<?>> parameters) {
    Set<String> names = new HashSet<>();
    for (Parameter<?> parameter : parameters) {
      if (!names.add(parameter.name())) {
        throw new IllegalArgumentException("two parameters are named \"" + parameter.name() + "\"");
      }
    }
    return new Settings(List.copyOf(parameters), Map.of(), 1);
  }

  /**
   * Returns a copy with one value changed, given as a number, a boolean or its text.
   *
   * @throws IllegalArgumentException if the name is unknown or the value is out of range
   */
  public Settings with(String name, Object value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(name, parameter(name).parse(value.toString()));
    return new Settings(parameters, changed, classCount);
  }

  /** Returns the value of a declared parameter. */
  @SuppressWarnings("unchecked") // The declared parameter of that name has the same type.
  public <T> T get(Parameter<T> parameter) {
    return getOrElse(parameter, (T) parameter(parameter.name()).defaultValue());
  }

  /**
   * Returns the value that was set for a declared parameter, or else {@code fallback}. It is for a
   * default that depends on the run.
   */
  @SuppressWarnings("unchecked") // Each value was parsed by the parameter of its name.
  public <T> T getOrElse(Parameter<T> parameter, T fallback) {
    return (T) values.getOrDefault(parameter(parameter.name()).name(), fallback);
  }

  /** Returns the number of size classes that a strategy will see: 1 for a simple strategy. */
  public int classCount() {
    return classCount;
  }

  /** Returns each value as a plan would write it, in order of declaration. */
  public Map<String, String> asText() {
    Map<String, String> text = new LinkedHashMap<>();
    parameters.forEach(p -> text.put(p.name(), p.format(get(p))));
    return Collections.unmodifiableMap(text);
  }

  Settings withClassCount(int count) {
    return new Settings(parameters, values, count);
  }

  private Parameter<?> parameter(String name) {
    for (Parameter<?> parameter : parameters) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    throw new IllegalArgumentException(
        "unknown parameter \"" + name + "\"; the parameters are " + asText().keySet());
  }
}
