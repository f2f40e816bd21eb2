package io.packlab.input.text;

import io.packlab.input.ReadContext;
import java.io.Reader;

/** A text to split: all of it, or the sample at its start. */
public interface Text {
  /** Reads it from the start. Only a reader that holds no whole line may lift their limit. */
  Reader reader(boolean limitLines);

  boolean isNulEnded();

  /** Whether it may stop short of the input's end, so that a fault there is not the input's. */
  boolean isPartial();

  default Lines lines() {
    return new Lines(reader(true), isNulEnded(), line -> {});
  }

  /** Its lines, which may be as long as {@link Lines#LONGEST_RECORD}. */
  default Lines longLines(ReadContext reading) {
    return new Lines(
        reader(false),
        isNulEnded(),
        line -> {
          throw reading.fault(
              line, "the line is longer than the limit of " + Lines.LONGEST_RECORD + " characters");
        });
  }
}
