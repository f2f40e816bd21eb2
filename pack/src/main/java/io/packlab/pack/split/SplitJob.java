package io.packlab.pack.split;

import io.packlab.api.Algorithm;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.items.Sizing;
import io.packlab.input.quantity.Amount;
import io.packlab.pack.held.ScaledOrder;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.pack.order.SolveMethod;
import io.packlab.pack.order.SolverResult;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.PackTotals;
import io.packlab.runner.Memory;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The part that each file goes to.
 *
 * @param partOf by file, from 1, or 0 for one that is skipped
 * @param verdict the lower bound, or how even the parts are
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record SplitJob(int[] partOf, int parts, long paths, String verdict) {
  /**
   * What the user asks of a job.
   *
   * @param name stands for all the folders in a message
   * @param parts their number, or empty for the fewest that have the capacity
   */
  public record Request(
      String name,
      ReadOptions sizes,
      OptionalInt parts,
      boolean balance,
      Algorithm solver,
      Limits limits) {}

  public static SplitJob solve(
      FileTree files, Request request, SearchWatcher search, Consumer<String> notes) {
    Limits limits = request.limits();
    Goal goal =
        request.parts().isPresent()
            ? Goal.fixedBins(request.parts().getAsInt())
            : Goal.fewestBins();
    PackRequest.requireSplittable(goal, request.sizes(), limits);
    try {
      ScaledOrder order = order(files, request, goal, limits, notes);
      SolveMethod method =
          new SolveMethod(
              request.solver(),
              SolveMethod.Detail.CONTENTS,
              request.balance() || goal.countsLargest());
      SolverResult result = order.solve(goal, method, search, partial -> {});
      PackTotals totals = new PackTotals(goal, true);
      order.count(goal, result, 0, totals);
      return new SplitJob(
          result.assignment().binsOfRows(order.order()),
          request.parts().orElse((int) totals.bins()),
          totals.items(),
          goal.countsLargest() ? totals.bounds() : "lower bound " + totals.lowerBound());
    } catch (OutOfMemoryError e) {
      throw Memory.failure(request.solver(), e);
    }
  }

  private static ScaledOrder order(
      FileTree files, Request request, Goal goal, Limits limits, Consumer<String> notes) {
    ReadOptions options = request.sizes();
    Sizing sizing =
        Sizing.ofBytes(
            request.name(),
            options,
            IntStream.range(0, files.count()).mapToLong(files::size),
            notes);
    IntFunction<Amount> bytes = file -> Amount.of(BigDecimal.valueOf(files.size(file)));
    for (int file = 0; file < files.count(); file++) {
      if (sizing.refuses(bytes.apply(file))) {
        throw new InputException(
            files.place(file)
                + ": size "
                + Messages.quote(Long.toString(files.size(file)))
                + sizing.whyRefused());
      }
    }
    ScaledOrder order =
        ScaledOrder.of(sizing.scale(), List.of(), 0, options.oversize(), limits, sizing::show);
    boolean grouped = files.hasGroups();
    for (int file = 0; file < files.count(); file++) {
      long size = sizing.unitsOf(bytes.apply(file), 1);
      if (!grouped) {
        order.order().add(null, size, 1);
        continue;
      }
      Optional<String> fault =
          order.join(files.group(file), null, size, 1, goal, options.bins().capacity().isPresent());
      if (fault.isPresent()) {
        throw new InputException(
            files.place(file)
                + ": "
                + fault.get()
                + (files.hasHardLinks() ? "; hard links to one file stay in one part too" : ""));
      }
    }
    sizing.remark();
    return order;
  }
}
