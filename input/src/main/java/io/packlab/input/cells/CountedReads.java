package io.packlab.input.cells;

/**
 * A line that ends a search which reads it too often, since a regular expression takes no time
 * limit.
 */
final class CountedReads implements CharSequence {
  /** About a second's work. */
  private static final long MOST = 200_000_000;

  /** The search has taken too long. */
  static final class TooMany extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final String text;
  private long reads;

  CountedReads(String text) {
    this.text = text;
  }

  @Override
  public char charAt(int index) {
    if (++reads > MOST) {
      throw new TooMany();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
