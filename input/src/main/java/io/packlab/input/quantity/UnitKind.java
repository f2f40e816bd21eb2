package io.packlab.input.quantity;

/** What a unit measures. Where a unit has several meanings, the earliest kind is preferred. */
public enum UnitKind {
  BYTES("bytes"),
  LENGTH("a length"),
  MASS("a mass"),
  TIME("a time");

  private final String phrase;

  UnitKind(String phrase) {
    this.phrase = phrase;
  }

  /** Completes "it is ...". */
  public String phrase() {
    return phrase;
  }
}
