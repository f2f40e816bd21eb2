package io.packlab.input;

import java.io.IOException;

/** A fault in what the user gave. The message says where, what, and how to mend it. Exit code 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private long line;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  public static InputException at(String file, long line, String message) {
    InputException fault = new InputException(file + ":" + line + ": " + message);
    fault.line = line;
    return fault;
  }

  /** The line that is at fault, or 0. */
  public long line() {
    return line;
  }

  public static InputException unreadable(Object file, IOException cause) {
    return new InputException(file + ": cannot read it: " + Messages.reason(cause), cause);
  }
}
