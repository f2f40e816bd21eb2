package io.packlab.pack.held;

import io.packlab.input.InputException;
import io.packlab.input.ReadOptions;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.pack.order.Order;
import java.util.function.Consumer;

/** Reads one instance of an input into an order. */
public final class OrderReader {
  public final ScaledOrder scaled;

  /** The file's best-known number of bins, or 0 if it has none that applies. */
  public final long bestKnown;

  private final SizeStream input;
  private final ReadOptions options;
  private final Goal goal;

  /** Starts at the input's current row, which is not yet added. */
  public OrderReader(SizeStream input, ReadOptions options, Goal goal, Limits limits) {
    this.input = input;
    this.options = options;
    this.goal = goal;
    Scale scale = input.scale();
    scaled =
        ScaledOrder.of(
            scale, input.stock(scale), input.trim(scale), options.oversize(), limits, input::show);
    bestKnown =
        options.columns().together().isPresent() || input.hasStock() ? 0 : input.bestKnown();
  }

  /**
   * Reads up to the next instance, or up to a row that would make more than so many keys. Returns
   * whether there is either, in which case it is the input's current row.
   */
  public boolean read(int mostKeys, Consumer<Row> onRow) {
    Order order = scaled.order();
    boolean more;
    do {
      if (order.keys().size() == mostKeys && !order.keys().contains(input.key())) {
        return true;
      }
      add(input.row());
      onRow.accept(input.row());
      more = input.nextWholeRow();
    } while (more && !input.startsInstance());
    if (more && goal.countsLargest()) {
      throw new InputException("--bins splits one instance; choose it with --instance");
    }
    return more;
  }

  private void add(Row row) {
    String group = input.together();
    if (group == null) {
      scaled.order().add(input.key(), input.size(), row.quantity());
      return;
    }
    scaled
        .join(
            group,
            input.key(),
            input.size(),
            row.quantity(),
            goal,
            !options.bins().lengths().isEmpty())
        .ifPresent(
            why -> {
              throw input.fault(row.line(), why);
            });
  }
}
