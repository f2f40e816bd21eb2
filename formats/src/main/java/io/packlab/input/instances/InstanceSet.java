package io.packlab.input.instances;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions.Format;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.Records;
import io.packlab.input.text.SourceBytes;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.util.List;

/**
 * A file of instances that has been read whole. It has no text to split.
 *
 * @param passed the keys whose values are no instances, such as a lower bound
 */
public record InstanceSet(String phrase, List<StoredInstance> instances, List<String> passed)
    implements Dialect {
  /** A pickle or an array is held as it is read. */
  private static final int LARGEST_FILE = 256 << 20;

  public static InstanceSet read(ReadContext reading, Format format, SourceBytes content)
      throws IOException {
    InstanceCollector found = new InstanceCollector();
    try {
      if (format == Format.JSON) {
        JsonInstances.read(reading, content.text(reading, false), found);
      } else {
        byte[] bytes = content.bytes().readNBytes(LARGEST_FILE + 1);
        if (bytes.length > LARGEST_FILE) {
          throw reading.fault(
              "is larger than the limit of 256 MiB; save its instances in several files");
        }
        found.add("", format == Format.NPY ? NpyFile.read(bytes) : PlainUnpickler.read(bytes), 0);
      }
    } catch (IllegalArgumentException e) {
      throw reading.fault(Messages.of(e));
    }
    if (found.instances.isEmpty()) {
      throw reading.fault("holds no instance: no list of numbers, and no dict with \"items\"");
    }
    return new InstanceSet(
        format == Format.JSON ? "JSON instances" : format.toString(),
        found.instances,
        found.passed);
  }

  @Override
  public List<String> columns() {
    return List.of("instance", "size");
  }

  @Override
  public Records open(ReadContext reading, Text text) {
    return () -> null;
  }
}
