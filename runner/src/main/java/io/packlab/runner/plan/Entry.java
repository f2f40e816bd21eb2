package io.packlab.runner.plan;

import io.packlab.input.Messages;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** A { ... } block of a plan. */
record Entry(Node node, Map<String, Node> fields) {
  Optional<Node> find(String key) {
    return Optional.ofNullable(fields.get(key));
  }

  Node get(String key, String example) {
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

  Entry with(Node field) {
    Map<String, Node> changed = new TreeMap<>(fields);
    changed.put(field.key(), field);
    return new Entry(node, changed);
  }

  /** Returns the blocks of a list that must have at least one. */
  List<Entry> blocks(String key, String example) {
    Node list = get(key, example);
    if (list.elements().isEmpty()) {
      throw list.fault(key + " is empty; list at least one, such as " + example);
    }
    return list.elements().stream().map(Node::entry).toList();
  }
}
