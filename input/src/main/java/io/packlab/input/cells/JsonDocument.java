package io.packlab.input.cells;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.packlab.input.Messages;
import io.packlab.input.Reading;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON whose records are not lines. It is streamed, so only one record is held.
 *
 * @param key where in the outer object the records are, or null if they are not wrapped in one
 * @param columns the keys of the first records
 */
public record JsonDocument(Shape shape, @Nullable String key, List<String> columns)
    implements Dialect {
  /** What holds the records. */
  public enum Shape {
    /** Nothing: values follow each other, as jq prints them. */
    VALUES,
    ARRAY,
    /** An object, from each name to a size or a record. */
    NAMES
  }

  @Override
  public String phrase() {
    String whole =
        switch (shape) {
          case VALUES -> "JSON values";
          case ARRAY -> "a JSON array";
          case NAMES -> "a JSON object of names";
        };
    return key == null ? whole : whole + " under " + Messages.quote(key);
  }

  @Override
  public Build build() {
    return Build.KEYED;
  }

  @Override
  public Mark mark() {
    return Mark.LIKELY_POINT;
  }

  @Override
  public Records open(Reading reading, Text text) throws IOException {
    return new Parser(reading, text, this);
  }

  private static final class Parser implements Records {
    private final Reading reading;
    private final JsonDocument dialect;
    private final boolean partial;
    private final JsonParser json;
    private final int depth;
    private long elements;

    Parser(Reading reading, Text text, JsonDocument dialect) throws IOException {
      this.reading = reading;
      this.dialect = dialect;
      partial = text.isPartial();
      json = JsonValues.FACTORY.createParser(text.reader(false));
      depth = (dialect.shape == Shape.VALUES ? 0 : 1) + (dialect.key == null ? 0 : 1);
    }

    @Override
    public @Nullable Cells next() throws IOException {
      try {
        return advance();
      } catch (JsonProcessingException | NumberFormatException e) {
        if (partial) {
          return null;
        }
        throw reading.fault(
            json.currentLocation().getLineNr(),
            "is not valid JSON at column "
                + json.currentLocation().getColumnNr()
                + ": "
                + JsonValues.cause(e));
      }
    }

    /** Goes down to the records' depth, and reads one. Several documents are read in turn. */
    private @Nullable Cells advance() throws IOException {
      while (true) {
        int level = json.getParsingContext().getNestingDepth();
        JsonToken token = json.nextToken();
        long line = json.currentTokenLocation().getLineNr();
        if (token == null) {
          return null;
        }
        if (token.isStructEnd()) {
          continue;
        }
        if (level == depth) {
          return record(line);
        }
        if (token == JsonToken.FIELD_NAME) {
          String name = json.currentName();
          token = json.nextToken();
          if (!name.equals(dialect.key)) {
            json.skipChildren();
            return Cells.of(line, List.of("key " + name), Cells.Form.ASIDE);
          }
          level = depth - 1;
        }
        boolean array = level == depth - 1 && dialect.shape == Shape.ARRAY;
        if (token != (array ? JsonToken.START_ARRAY : JsonToken.START_OBJECT)) {
          throw reading.fault(line, "expected " + dialect.phrase() + " here");
        }
      }
    }

    private Cells record(long line) throws IOException {
      Map<String, Object> object = new LinkedHashMap<>();
      String name = null;
      if (dialect.shape == Shape.NAMES) {
        name = json.currentName();
        json.nextToken();
      }
      Map<String, Object> fields =
          JsonValues.asObject(
              JsonValues.read(json), name == null && dialect.key != null ? dialect.key : "size");
      if (name != null) {
        object.put(fields.containsKey("name") ? "_key" : "name", name);
      }
      object.putAll(fields);
      return JsonValues.cells(line, ++elements, object, dialect.columns);
    }
  }
}
