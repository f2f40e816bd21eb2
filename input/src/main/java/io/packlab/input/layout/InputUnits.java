package io.packlab.input.layout;

import io.packlab.input.BinOptions;
import io.packlab.input.GivenSize;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.UnitConverter;
import io.packlab.input.quantity.UnitKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the sizes and the capacity measure.
 *
 * @param unit what all of them are turned into
 * @param bare the unit of a size that names none, or null if nothing says
 * @param bareCapacity the same for the capacity
 * @param named whether any unit is named at all
 * @param settled whether only one kind is possible. If not, m, g and t are bytes.
 * @param doubtful the m, g or t that was seen while it is not settled, or null
 * @param uniform whether every value is in one unit, so that its meaning cannot change a packing
 */
public record InputUnits(
    Unit unit,
    @Nullable Unit bare,
    @Nullable Unit bareCapacity,
    boolean named,
    boolean settled,
    @Nullable Unit doubtful,
    boolean uniform) {

  /** The capacity or a padding that the user gave, in this unit. */
  public Optional<Amount> option(ReadContext reading, Optional<GivenSize> size) {
    return size.map(each -> given(reading, each.place(), each.value()));
  }

  /** The same for a stock's length. */
  public Amount given(ReadContext reading, String place, Quantity value) {
    try {
      return new UnitConverter(unit)
          .of(value, Numerals.ofOptions(), bareCapacity, reading.advice("unit", "UNIT"));
    } catch (NumberFormatException e) {
      throw reading.fault(place + " " + e.getMessage());
    }
  }

  /** An amount in the unit of the input's bare numbers, with that unit if any is named. */
  public String show(Amount amount) {
    Unit shown = bare == null ? unit : bare;
    return amount.times(Amount.ratio(unit.factor(), shown.factor()))
        + (named ? " " + shown.symbol() : "");
  }

  /** The kind is the one that all units allow. A size of another kind fails when it is read. */
  public static InputUnits choose(
      ReadContext reading, String column, List<Unit> ofColumn, List<Quantity> sizes) {
    Optional<Quantity> capacity = reading.bins().leadingLength();
    boolean capacityHasUnit = capacity.filter(Quantity::hasUnit).isPresent();
    Set<UnitKind> kinds =
        capacity.map(Quantity::kinds).orElseGet(() -> EnumSet.allOf(UnitKind.class));
    reading.bins().lengths().forEach(each -> narrow(kinds, each.kinds()));
    List<Unit> declared = reading.options().unit().map(Unit::named).orElse(ofColumn);
    if (reading.options().unit().isEmpty()
        && !capacityHasUnit
        && !reading.options().isForStockTable()
        && Unit.kinds(declared).contains(UnitKind.BYTES)) {
      // The sizes and the capacity are both bare numbers of that unit.
      declared = List.of();
    }
    if (!declared.isEmpty() && !narrow(kinds, Unit.kinds(declared))) {
      throw reading.fault(
          reading
                  .options()
                  .unit()
                  .map(u -> reading.advice("unit", u))
                  .orElse("column " + Messages.quote(column))
              + " is "
              + declared.get(0).kind().phrase()
              + ", but the capacity is "
              + kinds.iterator().next().phrase()
              + "; kinds cannot be mixed");
    }
    List<Quantity> alike = new ArrayList<>();
    for (Quantity size : sizes) {
      if ((size.hasUnit() || size.clock()) && narrow(kinds, size.kinds())) {
        alike.add(size);
      }
    }
    List<Quantity> paddings = new ArrayList<>();
    BinOptions bins = reading.bins();
    for (Optional<GivenSize> given :
        List.of(bins.kerf(), bins.overhead(), bins.roundUp(), bins.trim())) {
      given
          .map(GivenSize::value)
          .filter(padding -> padding.hasUnit() && narrow(kinds, padding.kinds()))
          .ifPresent(paddings::add);
    }
    if (reading.options().isForStockTable()
        && !alike.isEmpty()
        && ColumnNames.kind(column) == UnitKind.LENGTH) {
      narrow(kinds, EnumSet.of(UnitKind.LENGTH));
    }
    UnitKind kind = kinds.iterator().next();
    Unit given = UnitConverter.meaning(declared, kind);
    Set<Unit> ofSizes = unitsOf(alike, kind);
    Set<Unit> ofCapacity = unitsOf(reading.bins().lengths(), kind);
    if (given == null && ofSizes.isEmpty() && ofCapacity.isEmpty()) {
      ofCapacity.addAll(unitsOf(paddings, kind));
    }
    Set<Unit> all = new LinkedHashSet<>(ofCapacity);
    all.addAll(ofSizes);
    if (given != null) {
      all.add(given);
    }
    if (kind == UnitKind.BYTES) {
      boolean settled = kinds.size() == 1;
      boolean allNamed = given != null || sizes.stream().allMatch(Quantity::hasUnit);
      return new InputUnits(
          Unit.BYTE,
          given == null ? Unit.BYTE : given,
          Unit.BYTE,
          !all.isEmpty(),
          settled,
          settled || all.isEmpty() ? null : all.iterator().next(),
          all.size() == 1 && allNamed);
    }
    Unit bare =
        given != null
            ? given
            : all.isEmpty() ? Unit.MINUTE : only(ofSizes.isEmpty() ? ofCapacity : ofSizes);
    Unit unit =
        bare != null
            ? bare
            : (ofSizes.isEmpty() ? all : ofSizes)
                .stream().min(Comparator.comparing(Unit::factor)).orElseThrow();
    return new InputUnits(unit, bare, bare, true, true, null, all.size() == 1);
  }

  /** Keeps the kinds that both allow, unless there is none. */
  private static boolean narrow(Set<UnitKind> kinds, Set<UnitKind> others) {
    if (Collections.disjoint(kinds, others)) {
      return false;
    }
    kinds.retainAll(others);
    return true;
  }

  private static Set<Unit> unitsOf(List<Quantity> quantities, UnitKind kind) {
    Set<Unit> units = new LinkedHashSet<>();
    for (Quantity quantity : quantities) {
      for (Quantity.Term term : quantity.terms()) {
        Unit unit = UnitConverter.meaning(term.units(), kind);
        if (unit != null) {
          units.add(unit);
        }
      }
    }
    return units;
  }

  private static @Nullable Unit only(Set<Unit> units) {
    return units.size() == 1 ? units.iterator().next() : null;
  }
}
