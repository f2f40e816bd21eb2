package io.packlab.runner.plan;

import io.packlab.input.Messages;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** A { ... } block of a plan. */
record PlanEntry(PlanValue node, Map<String, PlanValue> fields) {
  Optional<PlanValue> find(String key) {
    return Optional.ofNullable(fields.get(key));
  }

  PlanValue get(String key, String example) {
    return find(key)
        .orElseThrow(
            () ->
                node.fault(
                    "the key \""
                        + key
                        + "\" is missing; add one, such as "
                        + key
                        + " = "
                        + example));
  }

  void allowOnly(Collection<String> keys) {
    fields.forEach(
        (key, field) -> {
          if (!keys.contains(key)) {
            throw field.fault(Messages.unknown("key", key, new TreeSet<>(keys)));
          }
        });
  }

  PlanEntry with(PlanValue field) {
    Map<String, PlanValue> changed = new TreeMap<>(fields);
    changed.put(field.key(), field);
    return new PlanEntry(node, changed);
  }

  /** Returns the blocks of a list that must have at least one. */
  List<PlanEntry> blocks(String key, String example) {
    PlanValue list = get(key, example);
    if (list.elements().isEmpty()) {
      throw list.fault(key + " is empty; list at least one, such as " + example);
    }
    return list.elements().stream().map(PlanValue::entry).toList();
  }

  /** Marks the fields whose keys take whole numbers. */
  PlanEntry withWhole(Predicate<String> isWhole) {
    Map<String, PlanValue> marked = new TreeMap<>();
    fields.forEach(
        (key, field) -> marked.put(key, new PlanValue(key, field.value(), isWhole.test(key))));
    return new PlanEntry(node, marked);
  }

  /**
   * Adds the fields of a block that it holds, under keys such as parts.0.weight, so that they can
   * be axes like its own.
   */
  PlanEntry withInner(String path, PlanEntry inner) {
    Map<String, PlanValue> all = new TreeMap<>(fields);
    inner.fields.forEach(
        (key, field) ->
            all.put(
                path + "." + key, new PlanValue(path + "." + key, field.value(), field.isWhole())));
    return new PlanEntry(node, all);
  }

  /** Undoes {@link #withInner}, with the values that the fields have now. */
  PlanEntry inner(String path, PlanValue block) {
    Map<String, PlanValue> own = new TreeMap<>();
    fields.forEach(
        (key, field) -> {
          if (key.startsWith(path + ".")) {
            String rest = key.substring(path.length() + 1);
            own.put(rest, new PlanValue(rest, field.value(), field.isWhole()));
          }
        });
    return new PlanEntry(block, own);
  }
}
