package io.packlab.input.instances;

import static io.packlab.input.instances.InstanceCollector.CAPACITY;
import static io.packlab.input.instances.InstanceCollector.COUNT;
import static io.packlab.input.instances.InstanceCollector.ITEMS;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.JsonValues;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Reads a JSON object or array of instances, one of its members at a time. */
public final class JsonInstances {
  private JsonInstances() {}

  /**
   * Whether a text has, below its top, an object with numbers under "items" that is an instance.
   * That is sure if "capacity" or "num_items" stands beside them.
   *
   * @param isSize tells a key that makes the object a row, whose size is under that key
   */
  public static boolean areIn(Text sample, Predicate<String> isSize) throws IOException {
    Deque<Set<String>> objects = new ArrayDeque<>();
    try (JsonParser json = JsonValues.FACTORY.createParser(sample.reader(false))) {
      JsonToken token = json.nextToken();
      for (; token != null && !json.getParsingContext().inRoot(); token = json.nextToken()) {
        JsonStreamContext at = json.getParsingContext();
        if (token == JsonToken.START_OBJECT) {
          objects.push(new HashSet<>());
        } else if (token == JsonToken.END_OBJECT && isInstance(objects.pop(), isSize)) {
          return true;
        } else if (token.isNumeric()
            && at.getNestingDepth() >= (at.inArray() ? 3 : 2)
            && !objects.isEmpty()) {
          objects
              .element()
              .add(at.inArray() ? at.getParent().getCurrentName() + "[]" : at.getCurrentName());
        }
      }
    } catch (JsonProcessingException cutOrDamaged) {
      // Reading meets a real fault again, and reports it. An object that is this long may have its
      // capacity further on.
      return objects.stream()
          .anyMatch(keys -> isInstance(keys, key -> !key.equals(ITEMS) && isSize.test(key)));
    }
    return false;
  }

  /** The keys are those of an object's numbers, with [] after that of a list. */
  private static boolean isInstance(Set<String> keys, Predicate<String> isSize) {
    return keys.contains(ITEMS + "[]")
        && (keys.contains(CAPACITY)
            || keys.contains(COUNT)
            || keys.stream().map(key -> key.replace("[]", "")).noneMatch(isSize));
  }

  static void read(ReadContext reading, Text text, InstanceCollector found) throws IOException {
    JsonParser json = JsonValues.FACTORY.createParser(text.reader(false));
    try {
      boolean named = json.nextToken() == JsonToken.START_OBJECT;
      Set<String> names = new HashSet<>();
      while (!json.nextToken().isStructEnd()) {
        String name = named ? json.currentName() : Integer.toString(names.size() + 1);
        if (!names.add(name)) {
          throw new JsonParseException(json, "the key " + Messages.quote(name) + " stands twice");
        }
        if (named) {
          json.nextToken();
        }
        found.add(name, JsonValues.read(json), 1);
      }
      if (json.nextToken() != null) {
        throw new JsonParseException(json, "more follows its end");
      }
    } catch (JsonProcessingException | NumberFormatException e) {
      throw reading.fault(
          json.currentLocation().getLineNr(),
          JsonValues.problem(
              e, "is not valid JSON at column " + json.currentLocation().getColumnNr()));
    }
  }
}
