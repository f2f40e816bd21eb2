package io.packlab.input.cells;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * JSON whose records are not lines. It is streamed, so only one record is held.
 *
 * @param path the keys that lead to the records, through any arrays on the way
 * @param columns the keys of the first records
 */
public record JsonDocument(Shape shape, List<String> path, List<String> columns)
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
    return path.isEmpty() ? whole : whole + " under " + Messages.quote(String.join(".", path));
  }

  @Override
  public String columnName(String given) {
    String above = String.join(".", path) + ".";
    return given.startsWith(above) ? given.substring(above.length()) : given;
  }

  @Override
  public boolean hasTotals() {
    return shape != Shape.VALUES;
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
  public Records open(ReadContext reading, Text text) throws IOException {
    return new Parser(reading, text, this);
  }

  private static final class Parser implements Records {
    private final ReadContext reading;
    private final JsonDocument dialect;
    private final boolean partial;
    private final JsonParser json;
    private long elements;

    Parser(ReadContext reading, Text text, JsonDocument dialect) throws IOException {
      this.reading = reading;
      this.dialect = dialect;
      partial = text.isPartial();
      json = JsonValues.FACTORY.createParser(text.reader(false));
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
            JsonValues.problem(
                e, "is not valid JSON at column " + json.currentLocation().getColumnNr()));
      }
    }

    /** Follows the path to the records, and reads one. Several documents are read in turn. */
    private @Nullable Cells advance() throws IOException {
      while (true) {
        int keys = 0;
        for (JsonStreamContext at = json.getParsingContext(); at != null; at = at.getParent()) {
          keys += at.inObject() ? 1 : 0;
        }
        int left = dialect.path.size() - keys;
        boolean amongRecords =
            switch (dialect.shape) {
              case VALUES -> true;
              case ARRAY -> left == 0 && json.getParsingContext().inArray();
              case NAMES -> left < 0;
            };
        JsonToken token = json.nextToken();
        long line = json.currentTokenLocation().getLineNr();
        if (token == null) {
          return null;
        }
        if (token.isStructEnd()) {
          continue;
        }
        if (amongRecords) {
          return record(line);
        }
        if (token == JsonToken.FIELD_NAME) {
          String name = json.currentName();
          token = json.nextToken();
          if (!name.equals(dialect.path.get(keys - 1))) {
            if (dialect.path.subList(0, keys).contains(name)
                && token.isStructStart()
                && holdsAnything()) {
              throw reading.fault(
                  line,
                  Messages.quote(name)
                      + " holds further "
                      + Messages.quote(name)
                      + ", whose items this path would miss; for a report of tests have the tool"
                      + " write JUnit XML, or else list the items with jq -c '.. | ."
                      + dialect.path.get(dialect.path.size() - 1)
                      + "?[]?'");
            }
            json.skipChildren();
            return Cells.of(line, List.of("key " + name), Cells.Form.ASIDE);
          }
        }
        boolean leadsOn =
            token == JsonToken.START_ARRAY
                ? dialect.shape == Shape.ARRAY
                : token == JsonToken.START_OBJECT && (left > 0 || dialect.shape == Shape.NAMES);
        if (!leadsOn) {
          throw reading.fault(line, "expected " + dialect.phrase() + " here");
        }
      }
    }

    private boolean holdsAnything() throws IOException {
      return !json.nextToken().isStructEnd();
    }

    private Cells record(long line) throws IOException {
      Map<String, Object> object = new LinkedHashMap<>();
      String name = null;
      if (dialect.shape == Shape.NAMES) {
        name = json.currentName();
        json.nextToken();
      }
      String key =
          name == null && !dialect.path.isEmpty() ? String.join(".", dialect.path) : "size";
      Object value = JsonValues.read(json);
      // An array that stands where the user's path ends is one value, and no row.
      Map<String, Object> fields =
          value instanceof List<?> && reading.columns().size().equals(Optional.of(key))
              ? Map.of(key, value)
              : JsonValues.asObject(value, key);
      if (name != null) {
        object.put(fields.containsKey("name") ? "_key" : "name", name);
      }
      object.putAll(fields);
      return JsonValues.cells(reading, line, ++elements, object, dialect.columns);
    }
  }
}
