package io.packlab.input.rows;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import io.packlab.input.instances.InstanceSet;
import io.packlab.input.instances.StoredInstance;
import io.packlab.input.quantity.Amount;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a set of instances. They have no lines, so each stands at its number in its instance.
 */
final class StoredRows implements Rows {
  private final Iterator<Integer> wanted;
  private final List<StoredInstance> instances;
  private final Amount unit;
  private Row.Section section = Row.Section.ONLY;
  private List<BigDecimal> sizes = List.of();
  private int given;

  StoredRows(ReadContext reading, InstanceSet set, CellValues values) {
    instances = set.instances();
    unit = values.size(Cells.row(1, List.of("1")), 0, null);
    List<String> names = instances.stream().map(StoredInstance::name).toList();
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    wanted =
        reading
            .options()
            .instance()
            .map(name -> List.of(index(reading, name, names)))
            .orElse(all)
            .iterator();
  }

  private static int index(ReadContext reading, String name, List<String> names) {
    int index =
        names.contains(name) || !name.matches("\\d{1,9}")
            ? names.indexOf(name)
            : Integer.parseInt(name) - 1;
    if (index < 0 || index >= names.size()) {
      throw reading.fault(Messages.unknown("instance", name, names));
    }
    return index;
  }

  @Override
  public @Nullable Row next() {
    if (given == sizes.size()) {
      if (!wanted.hasNext()) {
        return null;
      }
      int index = wanted.next();
      StoredInstance instance = instances.get(index);
      BigDecimal capacity = instance.capacity();
      section =
          new Row.Section(
              index + 1,
              instance.name(),
              capacity == null ? null : Amount.of(capacity).times(unit),
              0);
      sizes = instance.sizes();
      given = 0;
    }
    BigDecimal size = sizes.get(given++);
    return new Row(
        given,
        List.of(section.name(), size.toPlainString()),
        null,
        Amount.of(size).times(unit),
        1,
        section);
  }
}
