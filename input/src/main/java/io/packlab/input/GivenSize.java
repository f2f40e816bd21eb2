package io.packlab.input;

import io.packlab.input.quantity.Quantity;

/** A size that the user gave as an option, before the unit of the items is known. */
public record GivenSize(String option, String text, Quantity value) {
  /** Names it in a message, as in {@code kerf "3mm"}. */
  public String place() {
    return option + " " + Messages.quote(text);
  }
}
