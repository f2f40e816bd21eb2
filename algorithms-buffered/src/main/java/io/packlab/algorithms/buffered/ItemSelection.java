package io.packlab.algorithms.buffered;

import java.util.Arrays;

/** Some of the pool's items, by their places in it. */
final class ItemSelection {
  int[] places = new int[16];
  int count;

  void push(int place) {
    if (count == places.length) {
      places = Arrays.copyOf(places, 2 * count);
    }
    places[count++] = place;
  }

  void set(ItemSelection other) {
    if (places.length < other.count) {
      places = new int[other.places.length];
    }
    System.arraycopy(other.places, 0, places, 0, other.count);
    count = other.count;
  }
}
