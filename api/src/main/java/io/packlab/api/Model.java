package io.packlab.api;

/** When an algorithm must give an item its bin. Results under different models are not rivals. */
public enum Model {
  /** On arrival, among at most k open bins. */
  ONLINE,

  /** Later, but it holds at most k bins' worth of items. */
  BUFFERED,

  /** Once it has seen all the items. */
  OFFLINE
}
