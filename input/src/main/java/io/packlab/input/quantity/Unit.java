package io.packlab.input.quantity;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A unit. A word may name several: {@code m} is a mebibyte, a metre or a minute.
 *
 * @param symbol a spelling with no other meaning
 * @param factor exactly how many bytes, millimetres, grams or seconds it is
 */
public record Unit(String symbol, UnitKind kind, BigDecimal factor) {
  private static final Map<String, List<Unit>> BY_NAME = new HashMap<>();

  public static final Unit BYTE = add(UnitKind.BYTES, "1", "B b byte bytes");
  static final Unit INCH = add(UnitKind.LENGTH, "25.4", "in inch inches \" '' \u2033 \u201d");
  static final Unit FOOT = add(UnitKind.LENGTH, "304.8", "ft foot feet ' \u2032 \u2019");
  static final Unit OUNCE = add(UnitKind.MASS, "28.349523125", "oz ounce ounces");
  static final Unit POUND = add(UnitKind.MASS, "453.59237", "lb lbs pound pounds");
  static final Unit SECOND = add(UnitKind.TIME, "1", "s sec secs second seconds");
  public static final Unit MINUTE = add(UnitKind.TIME, "60", "min m mins minute minutes");
  static final Unit HOUR = add(UnitKind.TIME, "3600", "h hr hrs hour hours");

  static {
    for (int power = 1; power <= 5; power++) {
      String small = "kmgtp".substring(power - 1, power);
      String large = "KMGTP".substring(power - 1, power);
      add(
          UnitKind.BYTES,
          Long.toString(1L << (10 * power)),
          String.join(" ", large + "iB", large, small, small + "ib", small + "i"));
      add(UnitKind.BYTES, "1e" + (3 * power), (power == 1 ? small : large) + "B " + small + "b");
    }
    add(UnitKind.LENGTH, "0.001", "\u00b5m \u03bcm um");
    add(UnitKind.LENGTH, "1", "mm millimetre millimetres millimeter millimeters");
    add(UnitKind.LENGTH, "10", "cm centimetre centimetres centimeter centimeters");
    add(UnitKind.LENGTH, "100", "dm");
    add(UnitKind.LENGTH, "1000", "metres m metre meter meters");
    add(UnitKind.LENGTH, "1000000", "km kilometre kilometres kilometer kilometers");
    add(UnitKind.LENGTH, "914.4", "yd yds yard yards");
    add(UnitKind.MASS, "0.001", "mg milligram milligrams");
    add(UnitKind.MASS, "1", "grams g gram");
    add(UnitKind.MASS, "1000", "kg kgs kilo kilos kilogram kilograms");
    add(UnitKind.MASS, "1000000", "tonnes t tonne");
    add(UnitKind.TIME, "1e-9", "ns nanos nanosecond nanoseconds");
    add(UnitKind.TIME, "1e-6", "\u00b5s \u03bcs us micros microsecond microseconds");
    add(UnitKind.TIME, "0.001", "ms msec millis millisecond milliseconds");
    add(UnitKind.TIME, "86400", "days d day");
  }

  private static Unit add(UnitKind kind, String factor, String spellings) {
    String[] names = spellings.split(" ", -1);
    Unit unit = new Unit(names[0], kind, new BigDecimal(new BigDecimal(factor).toPlainString()));
    for (String name : names) {
      List<Unit> meanings = new ArrayList<>(BY_NAME.getOrDefault(name, List.of()));
      meanings.add(unit);
      meanings.sort(Comparator.comparing(Unit::kind));
      BY_NAME.put(name, List.copyOf(meanings));
    }
    return unit;
  }

  /** Returns the units that a word can mean. Only a lone letter's case matters. */
  public static List<Unit> named(String word) {
    List<Unit> exact = BY_NAME.get(word);
    if (exact != null) {
      return exact;
    }
    return word.length() > 1
        ? BY_NAME.getOrDefault(word.toLowerCase(Locale.ROOT), List.of())
        : List.of();
  }

  public static List<Unit> require(String word) {
    List<Unit> units = named(word);
    if (units.isEmpty()) {
      throw new NumberFormatException("is not a unit; use one such as KiB, MB, mm, in, kg or min");
    }
    return units;
  }

  public static Set<UnitKind> kinds(List<Unit> meanings) {
    Set<UnitKind> kinds = EnumSet.noneOf(UnitKind.class);
    for (Unit unit : meanings) {
      kinds.add(unit.kind);
    }
    return kinds;
  }

  /** Written out, since the first call of a record's own costs a tenth of the start-up of pack. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Unit unit
        && symbol.equals(unit.symbol)
        && kind == unit.kind
        && factor.equals(unit.factor);
  }

  @Override
  public int hashCode() {
    return symbol.hashCode();
  }
}
