package io.packlab.input.layout;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.JsonDocument;
import io.packlab.input.cells.JsonDocument.Shape;
import io.packlab.input.cells.JsonLines;
import io.packlab.input.cells.JsonValues;
import io.packlab.input.instances.JsonInstances;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.text.Sample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the records in JSON: its lines, an array's elements, or an object's members. */
final class JsonRecordFinder {
  private static final Pattern START =
      Pattern.compile(
          "\\{\\s*(\".*|}.*)?|\\[\\s*(\".*|[\\[{].*|]|[-\\d][-+\\d.eE]*\\s*(,.*|])?)?",
          Pattern.DOTALL);
  private static final Pattern ITEMS =
      Pattern.compile(
          "items|sizes|cuts|pieces|parts|files|weights|lengths|data|rows|records|tests");

  /** What a member of the outer object holds. */
  private enum Holds {
    NUMBER,
    LIST,
    /** An object with a key that names a measure. */
    RECORD,
    OBJECT,
    OTHER
  }

  private record Member(String key, Holds holds) {}

  private final ReadContext reading;
  private final Sample sample;
  private final List<Member> members = new ArrayList<>();
  private boolean followed;

  private JsonRecordFinder(ReadContext reading, Sample sample) {
    this.reading = reading;
    this.sample = sample;
  }

  static boolean isJson(ReadContext reading, Sample sample) {
    if (sample.content().isEmpty() || reading.source().hasExtension(".csv")) {
      return false;
    }
    String first = sample.content().get(0);
    return reading.source().hasExtension(".jsonl")
        || ((first.charAt(0) == '{' || first.charAt(0) == '[') && START.matcher(first).matches());
  }

  /** A user who names any column but "items" means the objects as rows. */
  static boolean holdsInstances(ReadContext reading, Sample sample) throws IOException {
    return reading
            .options()
            .format()
            .map(format -> format == ReadOptions.Format.JSON)
            .orElseGet(() -> isJson(reading, sample))
        && reading.options().pattern().isEmpty()
        && reading.columns().size().orElse("items").equals("items")
        && JsonInstances.areIn(
            sample,
            key ->
                key.equals("items")
                    ? reading.columns().size().isPresent()
                    : ColumnNames.isMeasure(key));
  }

  static Dialect choose(ReadContext reading, Sample sample) throws IOException {
    return new JsonRecordFinder(reading, sample).choose();
  }

  private Dialect choose() throws IOException {
    List<String> lines = sample.content();
    String first = lines.isEmpty() ? "" : lines.get(0);
    boolean oneLine = isWhole(first);
    boolean object = first.startsWith("{");
    List<String> path = pathToList(!sample.hasSeveralLines() || !oneLine);
    if (!path.isEmpty()) {
      return keyed(columns -> new JsonDocument(Shape.ARRAY, path, columns));
    }
    if (reading.options().is(ReadOptions.Format.JSONL)
        || !(object || first.startsWith("["))
        || (oneLine && sample.hasSeveralLines())
        || (lines.size() > 1 && object && lines.get(1).startsWith("{") && isWhole(lines.get(1)))) {
      return keyed(JsonLines::new);
    }
    if (!object) {
      return document(Shape.ARRAY, null);
    }
    survey();
    if (followed) {
      return document(Shape.VALUES, null);
    }
    if (isOneRecord(oneLine)) {
      requireNoListBeside();
      return oneLine ? keyed(JsonLines::new) : document(Shape.VALUES, null);
    }
    List<String> lists = keys(member -> member.holds == Holds.LIST);
    List<String> wanted = lists.stream().filter(this::isWanted).toList();
    if (lists.size() > 1 && wanted.size() != 1) {
      throw reading.fault(
          "has lists under several keys: "
              + lists.stream().limit(30).map(Messages::quote).collect(joining(", "))
              + "; choose with "
              + reading.advice("column", "KEY")
              + ", or with KEY.FIELD for a list of objects");
    }
    if (!lists.isEmpty()) {
      return document(Shape.ARRAY, (lists.size() > 1 ? wanted : lists).get(0));
    }
    List<String> objects =
        keys(member -> member.holds == Holds.OBJECT || member.holds == Holds.RECORD);
    boolean wrapped =
        objects.size() == 1
            && keys(member -> member.holds == Holds.RECORD).isEmpty()
            && members.size() <= 3 + objects.size()
            && keys(m -> m.holds == Holds.NUMBER).size() <= 1;
    return document(Shape.NAMES, wrapped ? objects.get(0) : null);
  }

  /** A lone object is one item if a key names its size, or if it is a line with just one number. */
  private boolean isOneRecord(boolean oneLine) {
    List<String> numbers = keys(m -> m.holds == Holds.NUMBER && !ColumnNames.isIdentifier(m.key));
    List<String> lists = keys(member -> member.holds == Holds.LIST);
    if (oneLine
        && reading.source().hasExtension(".jsonl")
        && lists.stream().anyMatch(this::isCounted)) {
      return true;
    }
    if (lists.stream()
        .anyMatch(key -> ITEMS.matcher(ColumnNames.key(key)).matches() || isWanted(key))) {
      return false;
    }
    if (numbers.stream().anyMatch(key -> isWanted(key) || ColumnNames.isMeasure(key))) {
      return oneLine
          || numbers.size() < members.size()
          || numbers.stream().anyMatch(ColumnNames::isQuantity);
    }
    return oneLine
        && lists.isEmpty()
        && (sample.isPartial()
            || (numbers.size() == 1
                && keys(m -> m.holds == Holds.OBJECT).stream()
                    .noneMatch(
                        key ->
                            ITEMS.matcher(ColumnNames.key(key)).matches()
                                || ColumnNames.isMeasure(key))));
  }

  /** Whether the user names a list whose own name does not say that it holds the items. */
  private boolean isCounted(String key) {
    return isWanted(key)
        && !ITEMS.matcher(ColumnNames.key(key)).matches()
        && !ColumnNames.isMeasure(key);
  }

  /** A number beside a list may be the size of one item, or a setting for those of the list. */
  private void requireNoListBeside() {
    List<String> lists = keys(member -> member.holds == Holds.LIST);
    List<String> numbers =
        keys(member -> member.holds == Holds.NUMBER && ColumnNames.isMeasure(member.key));
    if (reading.columns().size().isEmpty()
        && !lists.isEmpty()
        && !numbers.isEmpty()
        && numbers.stream().noneMatch(this::isWanted)) {
      throw reading.fault(
          "can be read as a list of items or as one item; give "
              + reading.advice("column", lists.get(0))
              + " for the first, or "
              + reading.advice("column", numbers.get(0))
              + " for the second");
    }
  }

  /**
   * The keys of the user's path down to its last array of objects, or none. In a lone document, an
   * array at the path's end holds the items too, unless it lies within another.
   */
  private List<String> pathToList(boolean lone) throws IOException {
    List<String> path = List.of(reading.columns().size().orElse("").split("\\.", -1));
    int deepest = 0;
    try (JsonParser json = JsonValues.FACTORY.createParser(sample.reader(false))) {
      for (JsonToken token; path.size() > 1 && (token = json.nextToken()) != null; ) {
        if (token == JsonToken.START_ARRAY) {
          List<String> keys = new ArrayList<>();
          for (JsonStreamContext at = json.getParsingContext(); at != null; at = at.getParent()) {
            keys.addAll(0, at.inObject() ? List.of(at.getCurrentName()) : List.of());
          }
          boolean topmost = json.getParsingContext().getNestingDepth() == keys.size() + 1;
          if ((keys.size() < path.size() || (keys.size() == path.size() && lone && topmost))
              && path.subList(0, keys.size()).equals(keys)) {
            deepest = Math.max(deepest, keys.size());
          }
        }
      }
    } catch (JsonProcessingException cutOrDamaged) {
      // Reading meets a real fault again, and reports it.
    }
    return path.subList(0, deepest);
  }

  private boolean isWanted(String key) {
    return ColumnNames.key(key)
        .equals(ColumnNames.key(reading.columns().size().orElse(ColumnNames.SIZE)));
  }

  private List<String> keys(Predicate<Member> test) {
    return members.stream().filter(test).map(Member::key).toList();
  }

  /** Lists the outer object's members, as far as the sample is valid. */
  private void survey() throws IOException {
    try (JsonParser json = JsonValues.FACTORY.createParser(sample.reader(false))) {
      json.nextToken();
      for (String key; (key = json.nextFieldName()) != null; ) {
        JsonToken token = json.nextToken();
        if (token == JsonToken.START_ARRAY) {
          JsonToken element = json.nextToken();
          boolean sized = element.isStructStart() || isNumber(json);
          members.add(new Member(key, sized ? Holds.LIST : Holds.OTHER));
        } else if (token == JsonToken.START_OBJECT) {
          members.add(new Member(key, Holds.OBJECT));
        } else {
          members.add(new Member(key, isNumber(json) ? Holds.NUMBER : Holds.OTHER));
        }
        for (int depth; (depth = json.getParsingContext().getNestingDepth()) > 1; ) {
          if (json.nextToken() == JsonToken.FIELD_NAME
              && depth == 2
              && (isWanted(json.currentName()) || ColumnNames.isMeasure(json.currentName()))) {
            members.set(members.size() - 1, new Member(key, Holds.RECORD));
          }
        }
      }
      followed = json.nextToken() != null;
    } catch (JsonProcessingException cutOrDamaged) {
      // Reading meets a real fault again, and reports it.
      followed = false;
    }
  }

  private static boolean isNumber(JsonParser json) throws IOException {
    return json.currentToken().isNumeric()
        || (json.currentToken() == JsonToken.VALUE_STRING && Quantity.is(json.getText()));
  }

  private static boolean isWhole(String line) throws IOException {
    try (JsonParser json = JsonValues.FACTORY.createParser(line)) {
      return json.nextToken() != null && json.skipChildren().nextToken() == null;
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private Dialect document(Shape shape, @Nullable String key) throws IOException {
    return keyed(
        columns -> new JsonDocument(shape, key == null ? List.of() : List.of(key), columns));
  }

  /** The columns are the keys of the sample's records. */
  private Dialect keyed(Function<List<String>, Dialect> withColumns) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    for (Cells cells : withColumns.apply(List.of()).open(reading, sample).sample()) {
      keys.addAll(Objects.requireNonNullElse(cells.json(), Map.<String, Object>of()).keySet());
    }
    Dialect bare = withColumns.apply(List.of());
    // A path that leads into the records is one more column.
    Stream.of(
            reading.columns().size(),
            reading.columns().quantity(),
            reading.columns().key(),
            reading.columns().together(),
            reading.columns().label())
        .flatMap(Optional::stream)
        .map(bare::columnName)
        .filter(name -> name.contains(".") && keys.contains(name.substring(0, name.indexOf('.'))))
        .forEach(keys::add);
    return withColumns.apply(keys.isEmpty() ? List.of(ColumnNames.SIZE) : List.copyOf(keys));
  }
}
