package io.packlab.pack.totals;

import com.fasterxml.jackson.core.JsonGenerator;
import io.packlab.api.Stock;
import io.packlab.api.internal.cut.KeySet;
import io.packlab.input.InputException;
import io.packlab.input.items.ScaledStock;
import io.packlab.input.quantity.Amount;
import io.packlab.output.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** How many bars of each stock a plan takes, what they cost, and the least that any plan could. */
public final class ShoppingList {
  /** A cost is rounded to this many decimals, since a length such as a third has no end of them. */
  private static final int MOST_DECIMALS = 6;

  private final List<ScaledStock> stock;

  /** The solver's costs are whole numbers, of the last of these decimals. */
  private final int decimals;

  private final long[] bars;
  private BigDecimal lower = BigDecimal.ZERO;

  public ShoppingList(List<ScaledStock> stock) {
    this.stock = stock;
    int most = stock.stream().mapToInt(each -> each.cost().scale()).max().orElse(0);
    decimals = Math.max(0, Math.min(MOST_DECIMALS, most));
    bars = new long[stock.size()];
  }

  /** The stocks for the solver. */
  public List<Stock> stocks() {
    List<Stock> stocks = new ArrayList<>();
    for (ScaledStock each : stock) {
      BigDecimal cost = price(each).movePointRight(decimals);
      if (cost.toBigInteger().bitLength() >= Long.SIZE) {
        throw new InputException(
            "the cost "
                + each.cost().toPlainString()
                + " is too large; give costs in a larger unit");
      }
      Stock one =
          Stock.of(Math.max(1, each.units()))
              .cost(cost.longValue())
              .quantity(each.units() > 0 ? each.quantity() : 0);
      stocks.add(each.keys() == null ? one : one.key(new KeySet(each.keys())));
    }
    return stocks;
  }

  void addBars(int index, long count) {
    bars[index] += count;
  }

  void addLowerBound(long cost) {
    lower = lower.add(money(cost));
  }

  /** The cost, and whether it is the least. */
  String verdict() {
    return "cost "
        + cost().toPlainString()
        + (isProved()
            ? ", proved optimal"
            : ", not proved optimal: it is at least " + lower.toPlainString());
  }

  /** A line for each stock that is used. */
  public Table table(Function<Amount, String> lengths) {
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (int index = 0; index < bars.length; index++) {
      if (bars[index] > 0) {
        rows.add(
            Table.row(
                Integer.toString(index + 1),
                lengths.apply(stock.get(index).length()),
                Long.toString(bars[index]),
                cost(index).toPlainString()));
      }
    }
    return new Table(
        "shopping list, " + verdict(),
        0,
        List.of("stock", "stock_size", "count", "cost"),
        rows,
        List.of());
  }

  void write(JsonGenerator json) throws IOException {
    json.writeNumberField("cost", cost());
    json.writeNumberField("cost_lower_bound", lower.setScale(decimals, RoundingMode.UNNECESSARY));
    json.writeBooleanField("proved", isProved());
    json.writeArrayFieldStart("stocks");
    for (int index = 0; index < bars.length; index++) {
      json.writeStartObject();
      json.writeNumberField("stock", index + 1);
      json.writeNumberField("stock_size", stock.get(index).length().shown());
      json.writeNumberField("bins", bars[index]);
      json.writeNumberField("cost", cost(index));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  public boolean isProved() {
    return cost().compareTo(lower) <= 0;
  }

  /** The least that any plan could cost. */
  public BigDecimal lowerBound() {
    return lower;
  }

  public BigDecimal cost() {
    BigDecimal total = money(0);
    for (int index = 0; index < bars.length; index++) {
      total = total.add(cost(index));
    }
    return total;
  }

  private BigDecimal cost(int index) {
    return cost(index, bars[index]);
  }

  /** What so many bars of one stock cost. */
  public BigDecimal cost(int index, long count) {
    return price(stock.get(index)).multiply(BigDecimal.valueOf(count));
  }

  private BigDecimal price(ScaledStock of) {
    return of.cost().setScale(decimals, RoundingMode.HALF_EVEN);
  }

  /** One of the solver's costs, in the user's unit. */
  public BigDecimal money(long cost) {
    return BigDecimal.valueOf(cost, decimals);
  }
}
