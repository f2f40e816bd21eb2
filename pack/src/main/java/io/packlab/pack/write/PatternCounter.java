package io.packlab.pack.write;

import static java.util.Objects.requireNonNull;

import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.input.quantity.Amount;
import io.packlab.input.rows.Row;
import io.packlab.pack.write.PlacementListener.Copies;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the bins that hold the same sizes under the same key, from the same stock: a cut list. */
final class PatternCounter implements PlacementListener.ByBin {
  /** For one size of one pattern. Past that, the pieces are counted under {@link #OTHERS}. */
  private static final int MOST_NAMES = 100;

  private static final String OTHERS = "others";

  private record Pattern(@Nullable String key, int stock, NavigableMap<Amount, Long> pieces) {}

  /** The bins of one pattern, and for each size how many of their pieces have each name. */
  private static final class Uses {
    long bins;
    Map<Amount, Map<String, Long>> names = Map.of();
  }

  private record OpenBin(Pattern pattern, Uses uses) {}

  private record Instance(Scale scale, Amount capacity, Map<Pattern, Uses> patterns) {}

  private final SizeStream input;
  private final int most;
  private final List<Instance> instances = new ArrayList<>();
  private final Map<Long, OpenBin> open = new HashMap<>();

  /** The first row of each size, whose spelling stands for them all. */
  private final Map<Amount, Row> firstRows = new TreeMap<>();

  private long kept;

  /** It gives up, and shows nothing, once it holds more than so many sizes of patterns. */
  PatternCounter(SizeStream input, int most) {
    this.input = input;
    this.most = most;
  }

  @Override
  public void start(Scale scale, long capacity) {
    instances.add(new Instance(scale, scale.amount(capacity), new LinkedHashMap<>()));
  }

  @Override
  public void placed(long index, Item item, long bin, int stock) {
    if (bin != NO_BIN) {
      add(bin, stock, item, 1, 1);
    }
  }

  @Override
  public void closed(long bin) {
    close(bin, 1);
  }

  @Override
  public void filled(long first, long count, int stock, List<Copies> contents) {
    contents.forEach(copies -> add(first, stock, copies.item(), copies.count(), count));
    close(first, count);
  }

  List<CutSheet> sheets() {
    return kept > most
        ? List.of()
        : instances.stream()
            .map(each -> CutSheet.of(cutList(each), each.scale, each.capacity, input))
            .toList();
  }

  private void add(long bin, int stock, Item item, long copies, long bins) {
    if (kept > most) {
      return;
    }
    Amount size = item.row().size().plain();
    firstRows.putIfAbsent(size, item.row());
    OpenBin into =
        open.computeIfAbsent(
            bin,
            number ->
                new OpenBin(
                    new Pattern(item.key(), stock, new TreeMap<>(Collections.reverseOrder())),
                    new Uses()));
    kept += into.pattern.pieces.merge(size, copies, Long::sum) == copies ? 1 : 0;
    String label = input.label(item.row());
    if (!label.isEmpty()) {
      name(into.uses, size, label, copies * bins);
    }
  }

  private void close(long bin, long bins) {
    OpenBin closed = open.remove(bin);
    if (closed != null && kept <= most) {
      Uses earlier =
          instances.get(instances.size() - 1).patterns.putIfAbsent(closed.pattern, closed.uses);
      (earlier == null ? closed.uses : earlier).bins += bins;
      if (earlier != null) {
        kept -= closed.pattern.pieces.size();
        closed.uses.names.forEach(
            (size, names) -> names.forEach((label, count) -> name(earlier, size, label, count)));
      }
    }
  }

  private static void name(Uses uses, Amount size, String label, long count) {
    uses.names = uses.names.isEmpty() ? new TreeMap<>() : uses.names;
    Map<String, Long> names = uses.names.computeIfAbsent(size, any -> new LinkedHashMap<>(2));
    names.merge(
        names.size() < MOST_NAMES || names.containsKey(label) ? label : OTHERS, count, Long::sum);
  }

  private CutList cutList(Instance instance) {
    List<CutList.Pattern> patterns = new ArrayList<>();
    instance.patterns.forEach(
        (pattern, uses) ->
            patterns.add(
                new CutList.Pattern(
                    pattern.key,
                    pattern.stock,
                    uses.bins,
                    pattern.pieces.entrySet().stream()
                        .map(
                            piece ->
                                new CutList.Piece(
                                    requireNonNull(firstRows.get(piece.getKey())),
                                    piece.getValue(),
                                    uses.names.getOrDefault(piece.getKey(), Map.of())))
                        .toList())));
    Amount overhead = instance.scale.amount(instance.scale.overhead());
    return new CutList(
        patterns,
        input.hasStock() ? input.stockLengths() : List.of(instance.capacity),
        size -> input.roundedUp(size).plus(overhead),
        instance.scale.amount(instance.scale.kerf()),
        Amount.ZERO);
  }
}
