package io.packlab.runner.plugin;

import io.packlab.api.Component;
import io.packlab.output.AtomicFile;
import io.packlab.output.Checksum;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Keeps the classes of a Java plugin from one command to the next, in the folder that the launcher
 * names. If they cannot be kept or are damaged, the plugin is only compiled again.
 */
final class ClassCache {
  private ClassCache() {}

  /** Returns the classes by name, or none after it has warned. */
  static Map<String, byte[]> classesOf(Path source, Consumer<String> warn) throws IOException {
    String folder = System.getProperty("packlab.cache", "");
    if (folder.isEmpty()) {
      return JavaSource.compile(source, warn);
    }
    String key = keyOf(source);
    Path kept = Path.of(folder, key + ".classes");
    Map<String, byte[]> classes = read(kept);
    if (classes.isEmpty()) {
      classes = JavaSource.compile(source, warn);
      // The file may have been saved again while it was compiled.
      if (!classes.isEmpty() && key.equals(keyOf(source))) {
        write(kept, classes);
      }
    }
    return classes;
  }

  /** The classes depend on the source and its name, the compiler, and the API. */
  private static String keyOf(Path source) {
    File api = ComponentOrigin.locationOf(Component.class).toFile();
    return HexFormat.of()
        .formatHex(
            Checksum.of(
                Checksum.of(source)
                    + source.getFileName()
                    + Runtime.version()
                    + api
                    + api.lastModified()));
  }

  /** Each entry is checked against its CRC, and a last empty one shows that none is missing. */
  private static Map<String, byte[]> read(Path kept) {
    Map<String, byte[]> classes = new TreeMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(Files.readAllBytes(kept)))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        classes.put(entry.getName(), zip.readAllBytes());
      }
      return classes.remove("") == null ? Map.of() : classes;
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      return Map.of();
    }
  }

  private static void write(Path kept, Map<String, byte[]> classes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> each : classes.entrySet()) {
        zip.putNextEntry(new ZipEntry(each.getKey()));
        zip.write(each.getValue());
      }
      zip.putNextEntry(new ZipEntry(""));
      zip.finish();
      AtomicFile.write(kept, bytes.toByteArray());
    } catch (IOException | UncheckedIOException readOnly) {
      // The next command compiles it again.
    }
  }
}
