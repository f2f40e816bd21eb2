package io.packlab.api.internal.table;

import static java.util.Objects.requireNonNullElse;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BitmapTest {
  @Property(seed = "1", tries = 100)
  void neighboursAreThoseOfASortedSet(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 21) int bits) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = (1 << bits) + random.nextInt(1 << bits);
    Bitmap bitmap = new Bitmap(size);
    NavigableSet<Integer> members = new TreeSet<>();
    for (int step = 0; step < 300; step++) {
      int i = random.nextInt(size);
      assertEquals(requireNonNullElse(members.ceiling(i), -1), bitmap.next(i));
      assertEquals(requireNonNullElse(members.floor(i), -1), bitmap.previous(i));
      if (random.nextBoolean() && members.ceiling(i) != null) {
        bitmap.clear(members.ceiling(i));
        members.remove(members.ceiling(i));
      } else {
        bitmap.set(i);
        members.add(i);
      }
    }
  }
}
