package io.packlab.pack;

import io.packlab.input.items.SizeStream;
import java.io.IOException;
import java.util.List;

/**
 * Tries the default algorithm against a plain one, which it returns only if that takes fewer bins.
 */
final class DefaultChoice {
  private DefaultChoice() {}

  /** A long input or a live pipe is not tried. */
  static PackJob between(PackJob usual, PackJob plain, SizeStream items) throws IOException {
    return items.isHeld() && bins(plain, items.again()) < bins(usual, items.again())
        ? plain
        : usual;
  }

  static PackJob between(PackJob usual, PackJob plain, HeldInstance instance) {
    return ItemPacking.count(instance, plain) < ItemPacking.count(instance, usual) ? plain : usual;
  }

  private static long bins(PackJob job, SizeStream items) {
    return new StreamPacker(job, List.of(), SearchWatcher.UNWATCHED).pack(items).bins;
  }
}
