package io.packlab.api;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Says that a {@link Cutter} found no plan within the stock, and what is left over. */
public final class StockShortageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int MOST_NAMED = 20;

  private final transient List<CutPlan.Pieces<?>> uncut;
  private final transient CutPlan<?> rest;
  private final boolean proved;

  StockShortageException(List<? extends CutPlan.Pieces<?>> uncut, CutPlan<?> rest, boolean proved) {
    super(
        (proved ? "there is too little stock" : "found no plan within the stock")
            + "; left over: "
            + uncut.stream()
                .limit(MOST_NAMED)
                .map(pieces -> pieces.count() + " x " + pieces.item())
                .collect(joining(", "))
            + (uncut.size() > MOST_NAMED ? ", and more" : ""));
    this.uncut = List.copyOf(uncut);
    this.rest = rest;
    this.proved = proved;
  }

  /** Returns some pieces without which the rest can be cut. Their items are the caller's own. */
  public List<CutPlan.Pieces<?>> uncut() {
    return uncut;
  }

  /** Returns the plan for all the other pieces. Its cost has no lower bound but 0. */
  public CutPlan<?> rest() {
    return rest;
  }

  /**
   * Returns whether no plan exists. If not, a longer search may find one, or the keys may have to
   * share the stock in another way.
   */
  public boolean proved() {
    return proved;
  }
}
