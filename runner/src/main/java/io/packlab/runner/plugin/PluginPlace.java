package io.packlab.runner.plugin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Where plugins are: a jar, a source file or a folder.
 *
 * @param reads the files and folders that a plan says these plugins read
 */
public record PluginPlace(Path path, List<Path> reads) {
  public PluginPlace(Path path) {
    this(path, List.of());
  }

  List<ComponentOrigin> origins() {
    List<Path> files =
        reads.stream()
            .flatMap(read -> PluginLoader.walk(read, Integer.MAX_VALUE).stream())
            .filter(Files::isRegularFile)
            .toList();
    return PluginLoader.at(path).stream().map(origin -> origin.reading(files)).toList();
  }
}
