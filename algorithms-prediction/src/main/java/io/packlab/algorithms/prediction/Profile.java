package io.packlab.algorithms.prediction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** The Best Fit Decreasing packing of a prediction that is scaled to a number of items. */
final class Profile {
  private record Room(long gap, int bin) {}

  private Profile() {}

  /** Returns how many bins of each kind it has, in the order of their first bins. */
  static Map<List<Long>, Integer> of(long[] prediction, long items, long capacity) {
    Map<Long, Long> counts = new TreeMap<>(Comparator.reverseOrder());
    for (long size : prediction) {
      counts.merge(size, 1L, Long::sum);
    }
    List<List<Long>> bins = new ArrayList<>();
    TreeSet<Room> rooms =
        new TreeSet<>(Comparator.comparingLong(Room::gap).thenComparingInt(Room::bin));
    counts.forEach(
        (size, count) -> {
          for (long left = (count * items - 1) / prediction.length + 1; left > 0; left--) {
            Room room = rooms.ceiling(new Room(size, 0));
            if (room == null) {
              room = new Room(capacity, bins.size());
              bins.add(new ArrayList<>());
            }
            rooms.remove(room);
            rooms.add(new Room(room.gap() - size, room.bin()));
            bins.get(room.bin()).add(size);
          }
        });
    Map<List<Long>, Integer> kinds = new LinkedHashMap<>();
    bins.forEach(sizes -> kinds.merge(sizes, 1, Integer::sum));
    return kinds;
  }
}
