package io.packlab.api;

/** A strategy or classifier threw or broke a rule. The message names it, the item and the deed. */
public final class AlgorithmException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private AlgorithmException(String kind, Component culprit, String when, Throwable cause) {
    super(
        kind
            + " \""
            + culprit.name()
            + "\" "
            + (cause instanceof Breach ? cause.getMessage() : "threw " + cause)
            + " "
            + when,
        cause);
  }

  /** A lack of memory is not blamed on whoever happens to meet it. */
  static AlgorithmException of(String kind, Component culprit, String when, Throwable cause) {
    if (cause instanceof OutOfMemoryError lack) {
      throw lack;
    }
    return new AlgorithmException(kind, culprit, when, cause);
  }

  static AlgorithmException of(
      String kind, Component culprit, long item, long size, Throwable cause) {
    if (cause instanceof OutOfMemoryError lack) {
      throw lack;
    }
    return of(kind, culprit, "at item " + item + " (size " + size + ")", cause);
  }
}
