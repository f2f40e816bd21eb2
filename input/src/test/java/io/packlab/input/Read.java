package io.packlab.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.input.items.SizeStream;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What reading an input came to.
 *
 * @param sizes in the layout's unit, with spaces between them
 * @param units the engine's integers: the capacity, then each size
 * @param rows the cells of each, with commas between them
 * @param fault the message of the fault, or ""
 */
record Read(
    String sizes, List<Long> units, String header, List<String> rows, String notes, String fault) {
  /** Options are written as in "capacity=10 unit=mm". The capacity is 1e12 unless given. */
  static Read of(String text, String options) {
    return of(text.getBytes(UTF_8), options);
  }

  static Read of(String text) {
    return of(text, "");
  }

  static Read of(byte[] bytes, String options) {
    return of(Source.of(new ByteArrayInputStream(bytes)), options);
  }

  static Read of(Source source, String options) {
    Map<String, String> values = new HashMap<>(Map.of("capacity", "1e12"));
    for (String option : options.isEmpty() ? new String[0] : options.split(" ", -1)) {
      values.put(option.split("=", 2)[0], option.split("=", 2)[1]);
    }
    values.values().remove("");
    List<String> sizes = new ArrayList<>();
    List<Long> units = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    String header = "";
    String fault = "";
    try (SizeStream items =
        new SizeStream(
            source,
            ReadOption.parse(values).forItems(List.of(), values.containsKey("bins")),
            notes::add)) {
      header = String.join(",", items.header());
      items.remarkOnScale();
      while (items.next()) {
        if (items.startsInstance()) {
          units.add(items.scale().capacity());
        }
        sizes.add(items.row().size().toString());
        units.add(items.size());
        rows.add(String.join(",", items.row().cells()));
      }
    } catch (InputException e) {
      fault = e.getMessage();
    }
    return new Read(String.join(" ", sizes), units, header, rows, String.join("\n", notes), fault);
  }

  Read gives(String expected) {
    assertEquals(expected, fault + sizes, notes);
    return this;
  }

  Read says(String... phrases) {
    for (String phrase : phrases) {
      assertTrue(notes.contains(phrase), "no \"" + phrase + "\" in: " + notes + fault);
    }
    return this;
  }

  void startsWithRow(String cells) {
    assertEquals(cells, rows.get(0));
  }

  Read hasHeader(String expected) {
    assertEquals(expected, header);
    return this;
  }

  void fails(String... phrases) {
    for (String phrase : phrases) {
      assertTrue(fault.contains(phrase), "no \"" + phrase + "\" in: " + this);
    }
  }
}
