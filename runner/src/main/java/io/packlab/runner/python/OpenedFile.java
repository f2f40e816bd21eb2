package io.packlab.runner.python;

import io.packlab.output.Checksum;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that a Python heuristic opened to read, outside the Python installation.
 *
 * @param path relative to the base, or else absolute
 * @param checksum of its content at that time, or "missing"
 */
public record OpenedFile(Base base, String path, String checksum) implements Serializable {
  /** What a path is relative to, so that a project can be moved with its results. */
  public enum Base {
    PLUGIN_FOLDER,
    WORKING_FOLDER
  }

  /** Returns the checksum that the heuristic would find today. */
  public String checksumNow(Path pluginFolder) {
    Path file = base == Base.PLUGIN_FOLDER ? pluginFolder.resolve(path) : Path.of(path);
    return Files.isRegularFile(file) && Files.isReadable(file) ? Checksum.of(file) : "missing";
  }
}
