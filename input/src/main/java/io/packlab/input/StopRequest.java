package io.packlab.input;

import org.jspecify.annotations.Nullable;

/**
 * Lets another thread end the reading of a pipe. The reader then gives every row that it has taken
 * from the pipe, and throws an {@link InputException} in place of the end.
 */
public final class StopRequest {
  private volatile boolean made;
  private volatile @Nullable Runnable wakeReader;

  /** Returns whether anything has been read, so that there may be rows to wait for. */
  public boolean make() {
    made = true;
    Runnable wake = wakeReader;
    if (wake != null) {
      wake.run();
    }
    return wake != null;
  }

  public boolean isMade() {
    return made;
  }

  public void whenMade(Runnable wakeReader) {
    this.wakeReader = wakeReader;
  }
}
