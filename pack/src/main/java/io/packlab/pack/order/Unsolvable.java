package io.packlab.pack.order;

import io.packlab.api.Bounds;
import java.util.function.Function;

/** Why an order has no assignment. A lack of stock is the library's own StockShortageException. */
public abstract sealed class Unsolvable extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Puts each reason into the user's terms. */
  public interface Wording {
    String overCapacity(Bounds largest, long capacity, boolean inItems, int bins);

    /** The reason is in the library's words. */
    String noSplit(int bins, String reason);

    String noStockWithinItemCap();
  }

  private Unsolvable(String message) {
    super(message);
  }

  public abstract String explain(Wording wording);

  /** The algorithm or the engine does not take it, and the message says why. */
  public static final class Refused extends Unsolvable {
    private static final long serialVersionUID = 1;

    Refused(String message) {
      super(message);
    }

    @Override
    public String explain(Wording wording) {
      return String.valueOf(getMessage());
    }
  }

  /** Any other reason, which is worded when it is asked for. */
  static final class Unmet extends Unsolvable {
    private static final long serialVersionUID = 1;

    private final transient Function<Wording, String> reason;

    Unmet(Function<Wording, String> reason) {
      super("the rules cannot be met");
      this.reason = reason;
    }

    @Override
    public String explain(Wording wording) {
      return reason.apply(wording);
    }
  }
}
