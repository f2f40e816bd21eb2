package io.packlab.input.cells;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.packlab.input.Messages;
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
  private static final int MOST_VALUES = 500_000;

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

  static Cells cells(long line, long element, Map<String, Object> object, List<String> keys)
      throws IOException {
    List<String> text = new ArrayList<>(keys.size());
    Map<Integer, Quantity> typed = new HashMap<>();
    for (String key : keys) {
      Object value = object.get(key);
      if (value instanceof BigDecimal number) {
        typed.put(text.size(), Quantity.of(number));
      }
      text.add(
          value instanceof Map || value instanceof List
              ? Nested.WRITER.writeValueAsString(value)
              : value == null ? "" : value.toString());
    }
    return new Cells(line, text, Cells.Form.ROW, typed, object, element);
  }

  static String cause(Exception e) {
    String cause =
        e instanceof JsonProcessingException json ? json.getOriginalMessage() : Messages.of(e);
    return Messages.printable(
        cause.replaceFirst("(?s) ?(\\(start marker|\\(for |: enable `).*", ""));
  }

  private @Nullable Object value() throws IOException {
    JsonToken token = parser.currentToken();
    if (++values > MOST_VALUES) {
      throw new JsonParseException(parser, "one record has over " + MOST_VALUES + " values");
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
