package io.packlab.pack.cut;

import io.packlab.input.GivenSize;
import io.packlab.input.InputException;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.input.layout.Materials;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.pack.write.Item;
import io.packlab.pack.write.PlacementListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The bars of a cut list, as the solver gives them: each distinct one once, with its pieces and its
 * offcut.
 */
public final class SawPlan implements PlacementListener.ByBin {
  /**
   * So many bars that are cut alike.
   *
   * @param pieces those of one bar, the longest first
   * @param offcut what can be used again: the cut that frees it and the trims are not part of it
   */
  record Pattern(String material, int stock, long bars, List<Copies> pieces, Amount offcut) {}

  final SizeStream input;
  final Optional<Amount> minOffcut;
  final List<Copies> uncut = new ArrayList<>();

  private final List<Pattern> patterns = new ArrayList<>();

  /** The first spelling of each material, by its key. */
  private final Map<String, String> materials = new LinkedHashMap<>();

  private boolean started;

  public SawPlan(SizeStream input, Optional<GivenSize> minOffcut) {
    this.input = input;
    this.minOffcut = input.amountOf(minOffcut);
  }

  @Override
  public void start(Scale scale, long capacity) {
    if (started) {
      throw new InputException(
          "cut takes one order, and this file has several instances; for those, use pack");
    }
    started = true;
  }

  @Override
  public void filled(long first, long count, int stock, List<Copies> contents) {
    Amount offcut = input.stockLengths().get(stock).minus(input.trim().times(2));
    for (Copies copies : contents) {
      offcut = offcut.minus(copies.item().row().size().plus(input.kerf()).times(copies.count()));
    }
    List<Copies> pieces =
        contents.stream()
            .sorted(
                Comparator.comparing(
                    copies -> copies.item().row().size(), Comparator.reverseOrder()))
            .toList();
    patterns.add(
        new Pattern(
            material(contents.get(0).item()),
            stock,
            count,
            pieces,
            offcut.compareTo(Amount.ZERO) < 0 ? Amount.ZERO : offcut));
  }

  @Override
  public void leftOut(Copies copies) {
    uncut.add(copies);
  }

  @Override
  public void placed(long index, Item item, long bin, int stock) {
    throw new IllegalStateException("an order is held whole");
  }

  public boolean isComplete() {
    return uncut.isEmpty();
  }

  /**
   * Within a material they go by their stock, so that each is fetched once. They are numbered from
   * 1 in this order.
   */
  List<Pattern> patterns() {
    List<String> order = List.copyOf(materials.values());
    return patterns.stream()
        .sorted(
            Comparator.<Pattern>comparingInt(pattern -> order.indexOf(pattern.material))
                .thenComparingInt(Pattern::stock))
        .toList();
  }

  String material(Item item) {
    return materials.computeIfAbsent(
        String.valueOf(item.key()),
        key -> Materials.shown(item.row().cells(), input.layout().materialColumns()));
  }

  String size(Copies copies) {
    return WhiteSpace.strip(copies.item().row().cells().get(input.sizeColumn()));
  }

  String label(Copies copies) {
    return input.label(copies.item().row());
  }
}
