package io.packlab.pack.totals;

import com.fasterxml.jackson.core.JsonGenerator;
import io.packlab.api.Algorithm;
import io.packlab.api.Parameter;
import io.packlab.input.Messages;
import io.packlab.input.quantity.Amount;
import io.packlab.output.NumberText;
import io.packlab.pack.order.Goal;
import io.packlab.runner.Models;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The counts of a packing, summed over its instances. */
public final class PackTotals {
  /**
   * The fullest of a given number of bins, the least that it could be, the first as the input would
   * write it, and the two in words.
   */
  public record Largest(Amount level, Amount bound, String shown, String text) {}

  long items;
  long bins;
  long l1;
  long l2;
  boolean hasL2;
  long bestKnown;
  boolean hasBestKnown;
  long instances;
  long skipped;
  long alone;
  int peakOpen;
  double volume;

  /** Whether the algorithm proves bounds; and the best there are, with and without a search. */
  boolean searched;

  long lower;
  long relaxed;
  @Nullable Largest largest;
  @Nullable KeyTotals keys;

  boolean tooManyKeys;
  @Nullable ShoppingList list;

  /** With {@code searches}, the algorithm is one that proves bounds. */
  public PackTotals(Goal goal, boolean searches) {
    boolean countsBins = !goal.countsLargest();
    hasL2 = countsBins;
    hasBestKnown = countsBins;
    searched = searches && countsBins;
    list = goal.countsCost() ? new ShoppingList(List.of()) : null;
  }

  public long items() {
    return items;
  }

  /** The items and those that were skipped. */
  public long rows() {
    return items + skipped;
  }

  public long bins() {
    return bins;
  }

  /** The most bins that are known to be needed. */
  public long lowerBound() {
    return Math.max(lower, hasL2 ? l2 : l1);
  }

  public int peakOpen() {
    return peakOpen;
  }

  /** Only if the number of bins was given. */
  public Optional<Largest> largest() {
    return Optional.ofNullable(largest);
  }

  public void setLargest(Largest fullest) {
    largest = fullest;
  }

  /** Empty unless the algorithm proves bounds. */
  public Optional<Boolean> proved() {
    return largest != null
        ? Optional.of(largest.level.compareTo(largest.bound) <= 0)
        : searched ? Optional.of(bins <= lower) : Optional.empty();
  }

  /** How far the bins, or the largest of a given number, are over their lower bound. */
  public String excess() {
    double bound = largest == null ? (double) l1 : largest.bound.approximate();
    double found = largest == null ? (double) bins : largest.level.approximate();
    return bound == 0 ? "" : NumberText.fixed(100 * found / bound - 100, 2) + "%";
  }

  /** Only if the bins are of stocks. */
  public Optional<ShoppingList> shoppingList() {
    return Optional.ofNullable(list);
  }

  /** The counts and the bounds, in one line. */
  public String line() {
    return Messages.count(items, "item")
        + " in "
        + Messages.count(bins, "bin")
        + (keys == null ? "" : " for " + keys.count())
        + "; "
        + bounds();
  }

  public boolean hadTooManyKeys() {
    return tooManyKeys;
  }

  /** Whether there are at least 2 bins and 2% more than the best lower bound. */
  public boolean isLoose() {
    long bound = hasL2 ? l2 : l1;
    return bins - bound >= Math.max(2, bound / 50);
  }

  /** The lower bounds, and the best-known value, that there are. */
  public String bounds() {
    if (largest != null) {
      return largest.text;
    }
    if (list != null) {
      return list.verdict();
    }
    return !searched
        ? plainBounds()
        : bins <= lower
            ? "proved optimal"
            : "not proved optimal: at least " + lower + " are needed";
  }

  public String plainBounds() {
    return "lower bound "
        + l1
        + (hasL2 ? ", L2 " + l2 : "")
        + (hasBestKnown && instances > 0 ? ", best known " + bestKnown : "");
  }

  /** Writes the fields of a JSON object. */
  public void write(Algorithm algorithm, JsonGenerator json) throws IOException {
    json.writeNumberField("items", items);
    json.writeNumberField("bins", bins);
    json.writeNumberField("lower_bound", l1);
    if (hasL2) {
      json.writeNumberField("lower_bound_l2", l2);
    }
    if (hasBestKnown && instances > 0) {
      json.writeNumberField("best_known", bestKnown);
    }
    json.writeNumberField("max_open", peakOpen);
    if (volume > 0 && list == null) {
      json.writeNumberField("ratio", new BigDecimal(NumberText.fixed(bins / volume, 6)));
    }
    json.writeNumberField("instances", instances);
    json.writeNumberField("oversize", alone + skipped);
    json.writeNumberField("skipped", skipped);
    json.writeStringField("algorithm", algorithm.name());
    json.writeObjectFieldStart("parameters");
    for (Parameter<?> parameter : algorithm.parameters()) {
      json.writeStringField(parameter.name(), algorithm.settings().asText().get(parameter.name()));
    }
    json.writeEndObject();
    json.writeBooleanField("offline", Models.isOffline(algorithm));
    json.writeStringField("model", Models.label(algorithm));
    if (largest != null) {
      json.writeBooleanField("proved", proved().orElseThrow());
      json.writeNumberField("largest_bin", largest.level.shown());
      json.writeNumberField("largest_bin_lower_bound", largest.bound.shown());
    } else if (list != null) {
      list.write(json);
    } else if (searched) {
      json.writeBooleanField("proved", bins <= lower);
      json.writeNumberField("lower_bound_lp", relaxed);
      json.writeNumberField("lower_bound_best", lower);
    }
    if (keys != null) {
      keys.write(json);
    }
  }
}
