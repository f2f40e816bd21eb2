package io.packlab.input.cells;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.text.TextReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON values as maps, lists, exact numbers and text, and an object as a record. */
public final class JsonValues {
  /** Names are not kept in a table, since an object from name to size has a new one each time. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(TextReader.LONGEST_LINE).build())
          .build();

  /** The most values in one record, which is held whole. */
  public static final int MOST_VALUES = 2_200_000;

  /** Starts slowly, so it is made only for a cell that holds a list or an object. */
  private static final class Nested {
    static final ObjectMapper WRITER = new ObjectMapper();
  }

  private final JsonParser parser;
  private int values;

  private JsonValues(JsonParser parser) {
    this.parser = parser;
  }

  /** Reads the value that starts at the parser's token. */
  public static @Nullable Object read(JsonParser parser) throws IOException {
    return new JsonValues(parser).value();
  }

  /**
   * A bare value gets the given key, and a list has the columns that a table without a header has.
   */
  @SuppressWarnings("unchecked") // Every map is made by this class.
  static Map<String, Object> asObject(@Nullable Object value, String key) {
    if (value instanceof Map) {
      return (Map<String, Object>) value;
    }
    Map<String, Object> object = new LinkedHashMap<>();
    if (value instanceof List<?> list) {
      list.forEach(cell -> object.put("column" + (object.size() + 1), cell));
    } else {
      object.put(key, value);
    }
    return object;
  }

  static Cells cells(
      ReadContext reading, long line, long element, Map<String, Object> object, List<String> keys)
      throws IOException {
    List<String> text = new ArrayList<>(keys.size());
    Map<Integer, Quantity> typed = new HashMap<>();
    for (String key : keys) {
      Object value = at(object, key);
      if (value instanceof BigDecimal number) {
        typed.put(text.size(), Quantity.of(number));
      } else if (value instanceof List<?> list && counts(list, key, reading)) {
        typed.put(text.size(), Quantity.of(BigDecimal.valueOf(list.size())));
      }
      text.add(
          value instanceof Map || value instanceof List
              ? Nested.WRITER.writeValueAsString(value)
              : value == null ? "" : value.toString());
    }
    return new Cells(line, text, Cells.Form.RECORD, typed, object, element);
  }

  /** Follows a key, or else a path of keys with points between them. */
  private static @Nullable Object at(Map<?, ?> object, String path) {
    Object value = object.get(path);
    for (int end = path.indexOf('.'); value == null && end >= 0; end = path.indexOf('.', end + 1)) {
      if (object.get(path.substring(0, end)) instanceof Map<?, ?> inner) {
        value = at(inner, path.substring(end + 1));
      }
    }
    return value;
  }

  /** An array of numbers may be meant as its length. Any other is only if the user names it. */
  private static boolean counts(List<?> list, String key, ReadContext reading) {
    return reading.columns().size().filter(name -> ("." + name).endsWith("." + key)).isPresent()
        || (!list.isEmpty() && list.stream().allMatch(BigDecimal.class::isInstance));
  }

  /** Valid JSON that passes a limit is not called invalid. */
  public static String problem(Exception e, String invalid) {
    if (!(e instanceof StreamConstraintsException)) {
      return invalid + ": " + cause(e);
    }
    StreamReadConstraints limits = FACTORY.streamReadConstraints();
    String passed = cause(e);
    return passed.startsWith("String")
        ? "a string is longer than the limit of " + limits.getMaxStringLength() + " characters"
        : passed.startsWith("Name")
            ? "a key is longer than the limit of " + limits.getMaxNameLength() + " characters"
            : passed.startsWith("Number")
                ? "a number is longer than the limit of " + limits.getMaxNumberLength() + " digits"
                : passed.contains("nesting")
                    ? "values are nested past the limit of "
                        + limits.getMaxNestingDepth()
                        + " levels"
                    : passed;
  }

  private static String cause(Exception e) {
    String cause =
        e instanceof JsonProcessingException json ? json.getOriginalMessage() : Messages.of(e);
    return Messages.printable(
        cause.replaceFirst("(?s) ?(\\(start marker|\\(for |: enable `).*", ""));
  }

  private @Nullable Object value() throws IOException {
    JsonToken token = parser.currentToken();
    if (++values > MOST_VALUES) {
      throw new StreamConstraintsException(
          "one record has over " + MOST_VALUES + " values, which is the limit");
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      for (String key; (key = parser.nextFieldName()) != null; ) {
        if (object.containsKey(key)) {
          throw new JsonParseException(parser, "the key " + Messages.quote(key) + " stands twice");
        }
        parser.nextToken();
        object.put(key, value());
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(value());
      }
      return list;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    }
    if (token.isNumeric()) {
      return parser.getDecimalValue();
    }
    return token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
  }
}
