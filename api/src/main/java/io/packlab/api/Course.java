package io.packlab.api;

/** One run under one model, behind a {@link Packing}. It tells {@link Events} what happens. */
interface Course {
  /**
   * Takes an item whose size is in 0..capacity.
   *
   * @return its bin, or {@link Packing#HELD}
   */
  long add(long item, long size);

  /** Ends the run. It is called again if a listener threw, and after a failure too. */
  void finish();

  long bins();

  int peak();
}
