package io.packlab.input.rows;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import io.packlab.input.layout.InputLayout;
import java.util.HashMap;
import java.util.Map;

/**
 * Warns of a listing in which one path lies in another, so that files are counted twice. Every path
 * is held against the one before it, which finds du's own order, and the first ones against each
 * other, which finds a sorted listing.
 */
final class NestedPaths {
  private static final int REMEMBERED = 2000;

  private final ReadContext reading;
  private final boolean watching;
  private final Map<String, Double> sizes = new HashMap<>();
  private final Map<String, Double> largestInside = new HashMap<>();
  private String previous = "";
  private double previousSize;
  private int seen;
  private boolean found;

  NestedPaths(ReadContext reading, InputLayout layout) {
    this.reading = reading;
    watching =
        layout.heading().line() == 0
            && layout.heading().names().size() > 1
            && layout.sizeColumn() == 0
            && layout.quantityColumn() < 0;
  }

  boolean isFound() {
    return found;
  }

  void see(Cells cells, double size) {
    if (!watching || found) {
      return;
    }
    String path = cells.cell(cells.text().size() - 1);
    if (size >= previousSize && holds(path, previous)) {
      warn(path);
    } else if (size <= previousSize && holds(previous, path)) {
      warn(previous);
    } else if (seen < REMEMBERED) {
      seen++;
      remember(path.endsWith("/") ? path.substring(0, path.length() - 1) : path, size);
    }
    previous = path;
    previousSize = size;
  }

  private void remember(String path, double size) {
    if (path.length() > 4096) {
      return;
    }
    sizes.put(path, size);
    if (largestInside.getOrDefault(path, Double.MAX_VALUE) <= size) {
      warn(path);
    }
    int slash = path.lastIndexOf('/');
    if (slash > 0) {
      String folder = path.substring(0, slash);
      largestInside.put(folder, Math.max(size, largestInside.getOrDefault(folder, 0.0)));
      if (sizes.getOrDefault(folder, -1.0) >= size) {
        warn(folder);
      }
    }
  }

  private static boolean holds(String folder, String path) {
    int length = folder.length();
    return length > 0
        && path.length() > length
        && (path.charAt(length) == '/' || folder.charAt(length - 1) == '/')
        && path.startsWith(folder);
  }

  private void warn(String folder) {
    found = true;
    reading.note(
        "nesting",
        "warning: "
            + Messages.quote(folder)
            + " holds other paths of this listing, so their files are counted twice; list one level"
            + " with du -sk *, or files alone with find -type f");
  }
}
