package io.packlab.input.cells;

import io.packlab.input.ReadContext;
import io.packlab.input.text.Text;
import java.util.List;

/**
 * The layouts that state their own count and capacity.
 *
 * @param format or-library, bpp or csp
 */
public record BenchmarkLayout(String format) implements Dialect {
  /** Whether it holds several instances, each with a name. */
  public boolean isNamed() {
    return format.equals("or-library");
  }

  @Override
  public String phrase() {
    return format;
  }

  @Override
  public List<String> columns() {
    return isNamed() ? List.of("instance", "size") : List.of("size");
  }

  @Override
  public Records open(ReadContext reading, Text text) {
    return new WholeLines().open(reading, text);
  }
}
