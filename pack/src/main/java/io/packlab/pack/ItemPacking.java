package io.packlab.pack;

import io.packlab.api.Packing;

/** Packs a held instance with an algorithm on single items. */
final class ItemPacking {
  private ItemPacking() {}

  /** The algorithm alone, with no totals and no rows. Returns the number of bins. */
  static long count(HeldInstance instance, PackJob job) {
    Packing packing = start(instance, job);
    run(instance, packing, SearchWatcher.UNWATCHED);
    return packing.bins();
  }

  /** Counts the bins into the totals, but not by key. */
  static void count(HeldInstance instance, PackJob job, PackTotals totals) {
    Packing packing = start(instance, job);
    run(instance, packing, SearchWatcher.UNWATCHED);
    InstanceTotals.of(job, instance, totals)
        .finish(packing.bins(), packing.peakOpen(), packing.bounds());
  }

  /** If the algorithm fails, the assignment keeps the bins that it had given by then. */
  static void pack(
      HeldInstance instance,
      PackJob job,
      ItemAssignment to,
      PackTotals totals,
      SearchWatcher search) {
    Packing packing = start(instance, job);
    InstanceTotals counted = InstanceTotals.of(job, instance, totals);
    long[] opened = {0};
    packing.onPlace(
        (item, bin) -> {
          to.bins[(int) item - 1] = (int) Math.max(0, bin);
          if (bin > opened[0] && counted.keys != null) {
            counted.keys.addBins(String.valueOf(instance.key(to.entryOf((int) item - 1))), 1);
            opened[0] = bin;
          }
        });
    if (to.byBin) {
      packing.onClose((bin, level) -> to.closed(bin));
    }
    packing.onBounds(search::showBins);
    run(instance, packing, job.searches() ? search : SearchWatcher.UNWATCHED);
    counted.finish(packing.bins(), packing.peakOpen(), packing.bounds());
  }

  private static Packing start(HeldInstance instance, PackJob job) {
    return job.algorithm().start(job.conditions(instance.scale).length(instance.totalCopies()));
  }

  /** A comparison interrupts an algorithm that takes too long. */
  private static void run(HeldInstance instance, Packing packing, SearchWatcher search) {
    for (int entry = 0; entry < instance.entries(); entry++) {
      for (int copy = 0;
          copy < instance.copies(entry) && !Thread.currentThread().isInterrupted();
          copy++) {
        InstancePacker.give(packing, instance.key(entry), instance.size(entry));
      }
    }
    search.run(
        () -> {
          packing.finish();
          return packing;
        });
  }
}
