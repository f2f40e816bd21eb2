package io.packlab.runner.released;

import io.packlab.api.Algorithm;
import io.packlab.api.Bin;
import io.packlab.api.Conditions;
import io.packlab.api.Packer;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;

/** A digest of what an algorithm does on streams of many kinds, through the released API alone. */
final class Placements {
  private Placements() {}

  static String digest(Algorithm algorithm) {
    boolean hasK = algorithm.parameters().stream().anyMatch(p -> p.name().equals("k"));
    long digest = 0;
    for (String k : hasK ? List.of("3", "22", "150", "unbounded") : List.of("")) {
      Algorithm set = hasK ? algorithm.with("k", k) : algorithm;
      for (long capacity :
          set.problem().isEmpty() ? List.of(100L, 4096L, 1L << 40) : List.<Long>of()) {
        for (int shape = 0; shape < 4; shape++) {
          Packer<Long> packer =
              Packer.<Long>of(
                      set,
                      Conditions.of(capacity)
                          .prediction(
                              sizes(capacity, shape).stream()
                                  .limit(400)
                                  .mapToLong(size -> size)
                                  .toArray()),
                      size -> size)
                  .maxItems(shape == 3 ? 3 : Long.MAX_VALUE);
          for (Bin<Long> bin : packer.pack(sizes(capacity, shape))) {
            digest = 1_000_003 * digest + 31 * bin.number() + bin.items().hashCode();
          }
        }
      }
    }
    return Long.toHexString(digest);
  }

  private static List<Long> sizes(long capacity, int shape) {
    Random random = new Random(shape);
    return LongStream.generate(
            () ->
                (long)
                    (capacity
                        * switch (shape) {
                          case 0 -> random.nextDouble();
                          case 1 -> 0.13 + 0.53 * random.nextDouble();
                          case 2 -> List.of(0.23, 0.34, 0.515).get(random.nextInt(3));
                          default -> Math.max(0, random.nextDouble() - 0.3);
                        }))
        .limit(2500)
        .boxed()
        .toList();
  }
}
