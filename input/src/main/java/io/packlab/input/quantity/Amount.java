package io.packlab.input.quantity;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * An exact amount: a decimal over a whole divisor. The divisor shares no factor with 10 or with the
 * decimal's digits, so it is 1 unless the amount has no decimal form, as a third has none.
 */
public record Amount(BigDecimal decimal, BigInteger divisor) implements Comparable<Amount> {
  public static final Amount ZERO = of(BigDecimal.ZERO);
  public static final Amount ONE = of(BigDecimal.ONE);

  private static final BigInteger FIVE = BigInteger.valueOf(5);

  public static Amount of(BigDecimal decimal) {
    return new Amount(decimal, BigInteger.ONE);
  }

  public static Amount ratio(BigDecimal dividend, BigDecimal divisor) {
    BigInteger rest = divisor.unscaledValue();
    rest = rest.divide(rest.gcd(dividend.unscaledValue()));
    rest = rest.shiftRight(rest.getLowestSetBit());
    while (rest.mod(FIVE).signum() == 0) {
      rest = rest.divide(FIVE);
    }
    return new Amount(dividend.multiply(new BigDecimal(rest)).divide(divisor), rest);
  }

  public boolean isDecimal() {
    return hasDivisor(BigInteger.ONE);
  }

  public Amount plus(Amount other) {
    return isDecimal() && other.isDecimal()
        ? of(decimal.add(other.decimal))
        : ratio(over(other).add(other.over(this)), commonDivisor(other));
  }

  public Amount minus(Amount other) {
    return plus(new Amount(other.decimal.negate(), other.divisor));
  }

  public Amount times(long count) {
    return times(of(BigDecimal.valueOf(count)));
  }

  public Amount times(Amount other) {
    if (other.compareTo(ONE) == 0) {
      return this;
    }
    BigDecimal product = decimal.multiply(other.decimal);
    return isDecimal() && other.isDecimal() ? of(product) : ratio(product, commonDivisor(other));
  }

  /** The least multiple of a positive step that is not under this amount. */
  public Amount roundedUpTo(Amount step) {
    return step.times(of(over(step).divide(step.over(this), 0, RoundingMode.CEILING)));
  }

  /** The number of digits after the decimal's point, less trailing zeros. */
  public int decimals() {
    return decimal.scale() <= 0 ? 0 : Math.max(0, decimal.stripTrailingZeros().scale());
  }

  /** The one form that all equal amounts share. */
  public Amount plain() {
    return new Amount(decimal.stripTrailingZeros(), divisor);
  }

  public boolean isWhole() {
    return isDecimal() && decimals() == 0;
  }

  public double approximate() {
    return isDecimal() ? decimal.doubleValue() : decimal.doubleValue() / divisor.doubleValue();
  }

  /** The amount for print: exact if it has a decimal form, and else to 16 digits. */
  public BigDecimal shown() {
    BigDecimal value =
        isDecimal() ? decimal : decimal.divide(new BigDecimal(divisor), MathContext.DECIMAL64);
    value = value.scale() == 0 ? value : value.stripTrailingZeros();
    return value.scale() < 0 ? value.setScale(0) : value;
  }

  @Override
  public int compareTo(Amount other) {
    return hasDivisor(other.divisor)
        ? decimal.compareTo(other.decimal)
        : over(other).compareTo(other.over(this));
  }

  @Override
  public String toString() {
    return shown().toPlainString();
  }

  @SuppressWarnings("ReferenceEquality") // Nearly every divisor is the one BigInteger.ONE.
  private boolean hasDivisor(BigInteger other) {
    return divisor == other || divisor.equals(other);
  }

  /** This amount's dividend over the common divisor. */
  private BigDecimal over(Amount other) {
    return decimal.multiply(new BigDecimal(other.divisor));
  }

  private BigDecimal commonDivisor(Amount other) {
    return new BigDecimal(divisor.multiply(other.divisor));
  }
}
