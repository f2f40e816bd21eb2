package io.packlab.pack.held;

import static java.util.stream.Collectors.joining;

import io.packlab.api.Bounds;
import io.packlab.api.Oversize;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.Scale;
import io.packlab.input.items.ScaledStock;
import io.packlab.input.items.SizeStream;
import io.packlab.input.quantity.Amount;
import io.packlab.pack.order.Assignment;
import io.packlab.pack.order.BinRules;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.pack.order.Order;
import io.packlab.pack.order.Progress;
import io.packlab.pack.order.SolveMethod;
import io.packlab.pack.order.Solver;
import io.packlab.pack.order.SolverResult;
import io.packlab.pack.order.Unsolvable;
import io.packlab.pack.totals.InstanceTotals;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.totals.ShoppingList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An order with the units that it was given in. It puts what the solver says into the user's terms.
 *
 * @param stock empty for bins of one capacity
 * @param shown writes an amount as the input would
 */
public record ScaledOrder(
    Order order, Scale scale, List<ScaledStock> stock, Function<Amount, String> shown)
    implements Unsolvable.Wording {
  /** An order with no items yet. */
  public static ScaledOrder of(
      Scale scale,
      List<ScaledStock> stock,
      long trim,
      Oversize oversize,
      Limits limits,
      Function<Amount, String> shown) {
    BinRules rules =
        new BinRules(
            scale.capacity(),
            scale.kerf(),
            scale.overhead(),
            trim,
            new ShoppingList(stock).stocks(),
            oversize,
            limits);
    return new ScaledOrder(new Order(rules), scale, stock, shown);
  }

  /**
   * Adds a row to its group, or returns why it cannot be.
   *
   * @param hasCapacity whether the user gave one, so that an item can be oversize
   */
  public Optional<String> join(
      String group,
      @Nullable String key,
      long size,
      long quantity,
      Goal goal,
      boolean hasCapacity) {
    Order.Joining joining = order.join(group, key, size, quantity);
    String rules =
        goal.countsBins()
            ? ", or give --oversize own-bin or skip"
            : hasCapacity ? ", or give --oversize skip" : "";
    Optional<String> why =
        switch (joining) {
          case JOINED -> Optional.empty();
          case OVER_CAPACITY ->
              Optional.of(
                  "and with this one they are over the capacity of "
                      + show(scale.capacity())
                      + "; raise the capacity"
                      + rules);
          case OVER_MAX_ITEMS ->
              Optional.of(
                  "and with this one they are more than "
                      + Messages.count(order.rules.limits().maxItems(), "item")
                      + "; raise --max-items"
                      + rules);
          case OTHER_KEY ->
              Optional.of(
                  "but they have two keys, "
                      + Messages.quote(String.valueOf(order.keyOfGroup(group)))
                      + " and "
                      + Messages.quote(String.valueOf(key)));
        };
    return why.map(
        reason -> "the rows of " + Messages.quote(group) + " must go together, " + reason);
  }

  /** If the algorithm fails, {@code onFailure} gets the bins that it had given by then. */
  public SolverResult solve(
      Goal goal, SolveMethod method, SearchWatcher search, Consumer<Assignment> onFailure) {
    ShoppingList prices = new ShoppingList(stock);
    Progress progress =
        new Progress() {
          @Override
          public void bins(Bounds bins) {
            search.showBins(bins);
          }

          @Override
          public void cost(Bounds cost) {
            search.showCost(cost, prices);
          }

          @Override
          public void largest(Bounds level, boolean inItems) {
            search.show(level, describe(level, inItems));
          }

          @Override
          public void failed(Assignment partial) {
            onFailure.accept(partial);
          }

          @Override
          public <T> T search(Supplier<T> work) {
            return search.run(work);
          }
        };
    try {
      return explaining(() -> Solver.solve(order, goal, method, progress));
    } finally {
      search.show("");
    }
  }

  public long countBins(SolveMethod method) {
    return explaining(() -> Solver.countBins(order, method));
  }

  /**
   * Adds the items and their bins to the totals. Returns the capacity that the bounds are for,
   * which for a given number of bins is the level of the fullest.
   */
  public long count(Goal goal, SolverResult result, long bestKnown, PackTotals totals) {
    long full =
        goal.countsLargest() ? Solver.largestLevel(order, result.assignment()) : scale.capacity();
    InstanceTotals counted =
        new InstanceTotals(totals, goal, order.rules.limits(), scale, full, bestKnown);
    for (int entry = 0; entry < order.entries(); entry++) {
      long copies = order.copies(entry);
      counted.addItems(order.key(entry), size(entry), copies, copies * order.itemsInCopy(entry));
    }
    counted.cutFrom(stock);
    result
        .assignment()
        .tally((entry, ofStock, count) -> counted.addBins(order.key(entry), ofStock, count));
    counted.finish(result.peakOpen(), result.bounds());
    if (goal.countsLargest()) {
      long lower = result.bounds().orElseThrow().lower();
      totals.setLargest(
          new PackTotals.Largest(
              scale.amount(full),
              scale.amount(lower),
              show(full),
              describe(new Bounds(full, lower, lower), false)));
    }
    return full;
  }

  /** An entry's size as the reader gives it, which may be ALONE or SKIPPED. */
  public long size(int entry) {
    return order.size(entry) >= 0
        ? order.size(entry)
        : order.isSkipped(entry) ? SizeStream.SKIPPED : SizeStream.ALONE;
  }

  String show(long units) {
    return shown.apply(scale.amount(units));
  }

  @Override
  public String overCapacity(Bounds largest, long capacity, boolean inItems, int bins) {
    boolean proved = largest.lower() > capacity;
    return (proved ? "the items do not fit into " : "found no way to fit the items into ")
        + Messages.count(bins, "bin")
        + " of "
        + show(capacity, inItems)
        + (proved ? ": the largest must hold at least " : ": the best that was found needs ")
        + show(proved ? largest.lower() : largest.found(), inItems)
        + "; allow that much, or more --bins";
  }

  @Override
  public String noSplit(int bins, String reason) {
    return "--bins " + bins + ": " + reason;
  }

  @Override
  public String noStockWithinItemCap() {
    return "found no plan within the stock that keeps the rows of --together to --max-items; add"
        + " stock, or raise --max-items";
  }

  private <T> T explaining(Supplier<T> work) {
    try {
      return work.get();
    } catch (Unsolvable e) {
      throw new InputException(e.explain(this), e);
    }
  }

  private String describe(Bounds largest, boolean inItems) {
    return "the largest holds "
        + show(largest.found(), inItems)
        + (largest.proved()
            ? ", proved optimal"
            : ", not proved: it must hold at least " + show(largest.lower(), inItems));
  }

  private String show(long amount, boolean inItems) {
    return inItems ? Messages.count(amount, "item") : show(amount);
  }
}
