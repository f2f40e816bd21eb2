package io.packlab.pack.write;

import io.packlab.input.Messages;
import io.packlab.input.items.Scale;
import io.packlab.input.items.ScaledStock;
import io.packlab.input.items.SizeStream;
import io.packlab.input.quantity.Amount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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

  private record Instance(
      Scale scale, Amount capacity, List<ScaledStock> stock, Map<Pattern, Uses> patterns) {
    Amount length(Pattern pattern) {
      return stock.isEmpty() ? capacity : stock.get(pattern.stock).length();
    }
  }

  private final SizeStream input;
  private final int most;
  private final List<Instance> instances = new ArrayList<>();
  private final Map<Long, OpenBin> open = new HashMap<>();
  private final Map<Amount, String> spellings = new TreeMap<>();
  private long kept;

  /** It gives up, and shows nothing, once it holds more than so many sizes of patterns. */
  PatternCounter(SizeStream input, int most) {
    this.input = input;
    this.most = most;
  }

  @Override
  public void start(Scale scale, long capacity) {
    instances.add(
        new Instance(scale, scale.amount(capacity), input.stock(scale), new LinkedHashMap<>()));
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

  /** Within each key and stock, the most used come first. */
  List<CutSheet> sheets() {
    return kept > most ? List.of() : instances.stream().map(this::sheet).toList();
  }

  private void add(long bin, int stock, Item item, long copies, long bins) {
    if (kept > most) {
      return;
    }
    Amount size = item.row().size().plain();
    spellings.putIfAbsent(size, item.row().cells().get(input.sizeColumn()).strip());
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

  private CutSheet sheet(Instance instance) {
    Scale scale = instance.scale;
    List<CutSheet.Line> lines =
        instance.patterns.entrySet().stream()
            .sorted(
                Comparator.comparing((Map.Entry<Pattern, Uses> e) -> String.valueOf(e.getKey().key))
                    .thenComparing(e -> e.getKey().stock)
                    .thenComparing(e -> -e.getValue().bins)
                    .thenComparing(e -> offcut(instance, e.getKey())))
            .map(e -> line(instance, e.getKey(), e.getValue()))
            .toList();
    String title =
        Messages.count(lines.stream().mapToLong(CutSheet.Line::count).sum(), "bin")
            + (instance.stock.isEmpty() ? " of " + input.show(instance.capacity) : "")
            + ", "
            + Messages.count(lines.size(), "pattern")
            + (scale.kerf() > 0 ? ", kerf " + input.show(scale.amount(scale.kerf())) : "")
            + (scale.overhead() > 0
                ? ", overhead " + input.show(scale.amount(scale.overhead()))
                : "");
    return new CutSheet(title, share(instance, scale.amount(scale.kerf())), lines);
  }

  private CutSheet.Line line(Instance instance, Pattern pattern, Uses uses) {
    Amount overhead = instance.scale.amount(instance.scale.overhead());
    List<CutSheet.Piece> pieces = new ArrayList<>();
    pattern.pieces.forEach(
        (size, copies) ->
            pieces.add(
                new CutSheet.Piece(
                    spellings.getOrDefault(size, ""),
                    copies,
                    share(instance, input.roundedUp(size).plus(overhead)),
                    uses.names.getOrDefault(size, Map.of()).entrySet().stream()
                        .map(name -> new CutSheet.Name(name.getKey(), name.getValue()))
                        .toList())));
    Amount offcut = offcut(instance, pattern);
    return new CutSheet.Line(
        uses.bins,
        pattern.key,
        instance.stock.isEmpty() ? 0 : pattern.stock + 1,
        input.show(instance.length(pattern)),
        share(instance, instance.length(pattern)),
        pieces,
        offcut.decimal().signum() < 0 ? "oversize" : input.show(offcut));
  }

  private Amount offcut(Instance instance, Pattern pattern) {
    Amount kerf = instance.scale.amount(instance.scale.kerf());
    Amount padding = kerf.plus(instance.scale.amount(instance.scale.overhead()));
    return pattern.pieces.entrySet().stream()
        .map(piece -> input.roundedUp(piece.getKey()).plus(padding).times(piece.getValue()))
        .reduce(instance.length(pattern).plus(kerf), Amount::minus);
  }

  private static double share(Instance instance, Amount amount) {
    return Math.min(1, amount.approximate() / instance.capacity.approximate());
  }
}
