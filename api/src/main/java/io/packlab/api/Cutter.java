package io.packlab.api;

import static java.util.Objects.requireNonNull;

import io.packlab.api.internal.Rules;
import io.packlab.api.internal.cut.CutPlanner;
import io.packlab.api.internal.cut.Demand;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest way to cut the caller's own objects from some stocks. Among such plans, {@code
 * optimal} looks for the least free stock used, then for few patterns, and then for a long offcut.
 * Quantities stay counts, so a million pieces of one length cost no more time than a few.
 * Immutable.
 *
 * <pre>{@code
 * List<Stock> stocks = List.of(Stock.of(6000).cost(58), Stock.of(2150).cost(0).quantity(3));
 * CutPlan<Part> plan =
 *     Cutter.of(Algorithm.named("optimal"), stocks, Part::length)
 *         .quantity(Part::quantity)
 *         .kerf(3)
 *         .cut(parts);
 * }</pre>
 *
 * @param <T> the type of the items
 */
public final class Cutter<T> {
  private final Algorithm algorithm;
  private final List<Stock> stocks;
  private final ToLongFunction<? super T> sizeOf;

  // Only a method that has just made the copy sets these.
  private Conditions conditions;
  private ToLongFunction<? super T> quantityOf = item -> 1;
  private Function<? super T, ? extends @Nullable Object> keyOf = item -> null;
  private Consumer<Bounds> progress = bounds -> {};
  private boolean fewPatterns = true;
  private long trim;

  private Cutter(
      Algorithm algorithm,
      List<Stock> stocks,
      ToLongFunction<? super T> sizeOf,
      Conditions conditions) {
    algorithm.check(conditions);
    this.algorithm = algorithm;
    this.stocks = stocks;
    this.sizeOf = sizeOf;
    this.conditions = conditions;
  }

  /**
   * Returns a cutter that calls {@code sizeOf} once for each item.
   *
   * @throws IllegalArgumentException if there is no stock, or the algorithm's strategy is not a
   *     {@link CuttingStrategy}
   */
  public static <T> Cutter<T> of(
      Algorithm algorithm, List<Stock> stocks, ToLongFunction<? super T> sizeOf) {
    return of(algorithm, stocks, Conditions.of(1), sizeOf);
  }

  /**
   * Does the same, and starts with the kerf, the overhead, the cap on items and the time limit of
   * these conditions. The stocks take the place of their capacity.
   */
  public static <T> Cutter<T> of(
      Algorithm algorithm,
      List<Stock> stocks,
      Conditions conditions,
      ToLongFunction<? super T> sizeOf) {
    if (!(algorithm.strategy() instanceof CuttingStrategy)) {
      throw new IllegalArgumentException(algorithm.name() + " cannot cut from several stocks");
    }
    long longest =
        stocks.stream()
            .mapToLong(Stock::length)
            .max()
            .orElseThrow(() -> new IllegalArgumentException("there must be at least one stock"));
    Conditions checked =
        conditions
            .with(rules -> rules.capacity = longest)
            .kerf(conditions.rules.kerf)
            .overhead(conditions.rules.overhead);
    return new Cutter<>(algorithm, List.copyOf(stocks), sizeOf, checked);
  }

  /** Returns a copy in which each item stands for so many pieces. */
  public Cutter<T> quantity(ToLongFunction<? super T> quantityOf) {
    Cutter<T> copy = under(conditions);
    copy.quantityOf = requireNonNull(quantityOf);
    return copy;
  }

  /** Returns a copy in which this much is lost between two neighbours in a bar. */
  public Cutter<T> kerf(long kerf) {
    return under(conditions.kerf(kerf));
  }

  /** Returns a copy in which this much is lost at each end of a bar, the saw's cut included. */
  public Cutter<T> trim(long trim) {
    Rules.requireAtLeast(0, trim, "the trim");
    Cutter<T> copy = under(conditions);
    copy.trim = trim;
    return copy;
  }

  /** Returns a copy in which each piece takes this much more than its size. */
  public Cutter<T> overhead(long overhead) {
    return under(conditions.overhead(overhead));
  }

  /** Returns a copy in which a bar gives at most this many pieces. */
  public Cutter<T> maxItems(long maxItems) {
    return under(conditions.maxItems(maxItems));
  }

  /**
   * Returns a copy whose bars never mix keys. The keys are served in order of their first items,
   * and each gets the cheapest plan from the stock that the earlier ones have left.
   */
  public Cutter<T> groupBy(Function<? super T, ? extends @Nullable Object> keyOf) {
    Cutter<T> copy = under(conditions);
    copy.keyOf = requireNonNull(keyOf);
    return copy;
  }

  /** Returns a copy that searches for this long. To interrupt the thread ends a search early. */
  public Cutter<T> timeLimit(Duration limit) {
    return under(conditions.timeLimit(limit));
  }

  /** Returns a copy that does not spend time on making the patterns few. */
  public Cutter<T> anyPatterns() {
    Cutter<T> copy = under(conditions);
    copy.fewPatterns = false;
    return copy;
  }

  /**
   * Returns a copy that tells of each key's search. Until that has a plan, it has found {@link
   * CuttingStrategy#NO_PLAN}.
   */
  public Cutter<T> onProgress(Consumer<Bounds> listener) {
    Cutter<T> copy = under(conditions);
    copy.progress = requireNonNull(listener);
    return copy;
  }

  /**
   * Returns the cheapest plan that the algorithm finds.
   *
   * @throws StockShortageException if it finds none within the stock
   * @throws IllegalArgumentException if a size or a quantity is negative, one size has more than
   *     2^31 - 1 pieces, or a plan could cost more than 2^61
   * @throws AlgorithmException if the algorithm fails
   */
  public CutPlan<T> cut(Iterable<? extends T> items) {
    Map<@Nullable Object, Demand<T>> byKey = new LinkedHashMap<>();
    for (T item : items) {
      long size = sizeOf.applyAsLong(item);
      long quantity = quantityOf.applyAsLong(item);
      if (size < 0 || quantity < 0) {
        throw new IllegalArgumentException(
            item + " has size " + size + " and quantity " + quantity + "; neither may be negative");
      }
      if (quantity > 0) {
        byKey.computeIfAbsent(keyOf.apply(item), Demand::new).add(item, size, quantity);
      }
    }
    return new CutPlanner(
            algorithm.bind().algorithm(),
            conditions.rules,
            stocks.stream().map(stock -> stock.trimmed(trim)).toList(),
            fewPatterns,
            progress)
        .plan(new ArrayList<>(byKey.values()), StockShortageException::new);
  }

  private Cutter<T> under(Conditions changed) {
    Cutter<T> copy = new Cutter<>(algorithm, stocks, sizeOf, changed);
    copy.quantityOf = quantityOf;
    copy.keyOf = keyOf;
    copy.progress = progress;
    copy.fewPatterns = fewPatterns;
    copy.trim = trim;
    return copy;
  }
}
