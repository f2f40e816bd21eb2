package io.packlab.input.instances;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions.Format;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.Records;
import io.packlab.input.text.SourceBytes;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * A file of instances that has been read whole. It has no text to split.
 *
 * @param passed the keys whose values are no instances, such as a lower bound
 */
public record InstanceSet(String phrase, List<StoredInstance> instances, List<String> passed)
    implements Dialect {
  /** A pickle or an array is held as it is read. */
  static final int LARGEST_FILE = 256 << 20;

  static final String TOO_LARGE =
      "is larger than the limit of 256 MiB; save its instances in several files";

  public static InstanceSet read(ReadContext reading, Format format, SourceBytes content)
      throws IOException {
    InstanceCollector found = new InstanceCollector();
    try {
      if (format == Format.JSON) {
        JsonInstances.read(reading, content.text(reading, false), found);
      } else if (format == Format.PICKLE) {
        found.add("", PlainUnpickler.read(atMost(content.bytes(), LARGEST_FILE)), 0);
      } else {
        found.add("", NpyFile.read(content.bytes(), format == Format.NPZ), 0);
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

  static byte[] atMost(InputStream in, int most) throws IOException {
    byte[] bytes = in.readNBytes(most + 1);
    if (bytes.length > most) {
      throw new IllegalArgumentException(TOO_LARGE);
    }
    return bytes;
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
