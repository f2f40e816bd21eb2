package io.packlab.api.internal.cut;

import io.packlab.api.Bounds;
import io.packlab.api.CutPlan;
import io.packlab.api.CutPlan.Pattern;
import io.packlab.api.CutPlan.Pieces;
import io.packlab.api.CuttingStrategy;
import io.packlab.api.Stock;
import io.packlab.api.internal.RuleViolation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What a strategy is asked for, and the check that its plan is one. */
record CutJob(
    List<Pieces<Long>> sizes,
    List<Stock> stocks,
    long maxItems,
    boolean fewPatterns,
    Optional<Duration> timeLimit,
    Consumer<Bounds> progress)
    implements CuttingStrategy.Job {
  private static final Comparator<Pieces<Long>> LARGEST_FIRST =
      (one, other) -> Long.compare(other.item(), one.item());

  @Override
  public void report(Bounds cost) {
    progress.accept(cost);
  }

  /** Returns a copy of the plan in which each pattern has each size once, the largest first. */
  CutPlan<Long> checked(CutPlan<Long> plan) {
    Bounds claim = plan.cost();
    if (claim.relaxed() < 0 || claim.relaxed() > claim.lower() || claim.lower() > claim.found()) {
      throw new RuleViolation("reported " + claim);
    }
    if (claim.found() == CuttingStrategy.NO_PLAN) {
      return new CutPlan<>(List.of(), claim);
    }
    long[] missing = sizes.stream().mapToLong(Pieces::count).toArray();
    long[] left = stocks.stream().mapToLong(Stock::quantity).toArray();
    long cost = 0;
    PatternList<Long> patterns = new PatternList<>();
    for (Pattern<Long> pattern : plan.patterns()) {
      int stock = pattern.stock();
      if (stock < 0 || stock >= left.length || pattern.bars() < 1 || pattern.bars() > left[stock]) {
        throw new RuleViolation("used bars that are not in stock");
      }
      left[stock] -= pattern.bars();
      checked(pattern, missing)
          .forEach(each -> patterns.addPieces(each.item(), (int) each.count()));
      patterns.endPattern(stock, pattern.bars());
      cost += pattern.bars() * stocks.get(stock).cost();
    }
    for (int type = 0; type < missing.length; type++) {
      if (missing[type] > 0) {
        throw new RuleViolation("left a piece of size " + sizes.get(type).item() + " uncut");
      }
    }
    if (cost != claim.found()) {
      throw new RuleViolation("made a plan that costs " + cost + ", and reported " + claim);
    }
    return new CutPlan<>(patterns, claim);
  }

  private List<Pieces<Long>> checked(Pattern<Long> pattern, long[] missing) {
    List<Pieces<Long>> sorted = new ArrayList<>(pattern.pieces());
    sorted.sort(LARGEST_FIRST);
    if (sorted.isEmpty()) {
      throw new RuleViolation("made a pattern with no piece");
    }
    long room = stocks.get(pattern.stock()).length();
    long free = maxItems;
    int previous = -1;
    for (Pieces<Long> pieces : sorted) {
      int type = Collections.binarySearch(sizes, pieces, LARGEST_FIRST);
      long count = pieces.count();
      if (type < 0 || count < 1 || count > missing[type] / pattern.bars()) {
        throw new RuleViolation("cut pieces of size " + pieces.item() + " that were not ordered");
      }
      if (type == previous) {
        throw new RuleViolation("listed the size " + pieces.item() + " twice in a pattern");
      }
      if (count > free || pieces.item() > room / count) {
        throw new RuleViolation("overfilled a bar");
      }
      previous = type;
      missing[type] -= count * pattern.bars();
      room -= count * pieces.item();
      free -= count;
    }
    return sorted;
  }
}
