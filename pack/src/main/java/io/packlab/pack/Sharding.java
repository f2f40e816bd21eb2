package io.packlab.pack;

import io.packlab.api.Bin;
import io.packlab.api.Bounds;
import io.packlab.api.Packer;
import io.packlab.api.Solution;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.runner.bounds.LowerBounds;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Splits a held instance into a given number of bins. */
final class Sharding {
  private Sharding() {}

  /** Returns the level of the fullest bin. */
  static long split(
      SizeStream input,
      HeldInstance instance,
      PackJob job,
      ItemAssignment to,
      PackTotals totals,
      SearchWatcher search) {
    Scale scale = instance.scale;
    Consumer<Bounds> progress =
        bounds ->
            search.show(bounds.proved() ? "" : describe(bounds, input) + SearchWatcher.gap(bounds));
    Solution<Integer> split = search.run(() -> solve(instance, job, to, progress));
    for (Bin<Integer> bin : split.bins()) {
      bin.items().forEach(item -> to.bins[item] = (int) bin.number());
      to.closed(bin.number());
    }
    long largest = split.bounds().found();
    LowerBounds volume = new LowerBounds(Math.max(1, largest + scale.kerf()), false);
    for (int row = 0; row < instance.rows(); row++) {
      long items = instance.copies(instance.entryOf(row)) * instance.itemsInCopy(row);
      volume.add(instance.sizeOfRow(row) + instance.padding(), items);
      totals.items += items;
    }
    totals.instances = 1;
    totals.bins = split.bins().size();
    totals.peakOpen = split.bins().size();
    totals.l1 = Math.max(1, volume.l1());
    totals.volume = volume.volume();
    totals.largest =
        new PackTotals.Largest(
            scale.amount(largest),
            scale.amount(split.bounds().lower()),
            describe(split.bounds(), input));
    return largest;
  }

  private static Solution<Integer> solve(
      HeldInstance instance, PackJob job, ItemAssignment items, Consumer<Bounds> progress) {
    Scale scale = instance.scale;
    int count = job.terms().bins();
    try {
      Packer<Integer> packer =
          Packer.<Integer>of(
                  job.algorithm(), scale.capacity(), i -> instance.size(items.entryOf(i)))
              .kerf(scale.kerf())
              .overhead(scale.overhead())
              .maxItems(job.terms().maxItems())
              .seed(job.terms().seed());
      return job.terms()
          .timeLimit()
          .map(packer::timeLimit)
          .orElse(packer)
          .split(IntStream.range(0, items.bins.length).boxed().toList(), count, progress);
    } catch (IllegalArgumentException e) {
      throw new InputException("--bins " + count + ": " + Messages.of(e), e);
    }
  }

  private static String describe(Bounds bounds, SizeStream input) {
    return "the largest holds "
        + input.show(input.scale().amount(bounds.found()))
        + (bounds.proved()
            ? ", proved optimal"
            : ", not proved: it must hold at least "
                + input.show(input.scale().amount(bounds.lower())));
  }
}
