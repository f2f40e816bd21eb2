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

  Lines lines();

  /** Its lines, which may be as long as {@link Lines#LONGEST_RECORD}. */
  Lines longLines(ReadContext reading);
}
