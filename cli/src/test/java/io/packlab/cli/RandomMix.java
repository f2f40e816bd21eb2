package io.packlab.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random table, and a random mix of the options of {@code pack} that has a meaning. */
final class RandomMix {
  record Row(int size, int quantity, String key, String team) {}

  static final int CAPACITY = 100;
  static final int LONG_STOCK = 140;

  final List<Row> rows = new ArrayList<>();

  /** A flag has the empty value. */
  final Map<String, String> options = new LinkedHashMap<>();

  private final Random random;
  final boolean cutsStock;

  RandomMix(long seed) {
    random = new Random(seed);
    int goal = random.nextInt(10);
    boolean splits = goal < 3;
    cutsStock = goal == 3 || goal == 4;
    if (splits) {
      set("--bins", 1 + random.nextInt(8));
    }
    if (!splits || random.nextInt(3) == 0) {
      set("--capacity", CAPACITY);
    }
    if (!cutsStock && random.nextInt(4) > 0) {
      set(
          "-a",
          oneOf(
              "optimal",
              "optimal",
              "next-fit",
              "best-fit-decreasing",
              "bounded-best-fit",
              "buffered-fit",
              "harmonic"));
    }
    if (searches() && random.nextBoolean()) {
      set("--time-limit", "none");
    }
    maybe("--quantity", "n");
    maybe("--kerf", 1 + random.nextInt(3));
    maybe("--overhead", 1 + random.nextInt(3));
    maybe("--round-up", 5);
    maybe("--max-items", 3 + random.nextInt(5));
    maybe("--together", "team");
    maybe("--seed", 7);
    maybe("--raw", "");
    if (!cutsStock) {
      maybe("--balance", "");
    }
    if (has("--capacity")) {
      maybe("--oversize", splits || cutsStock ? "skip" : oneOf("skip", "own-bin"));
    }
    if (!splits) {
      maybe("--group-by", "key");
    }
    if (!splits && !cutsStock && !has("--together") && !has("--balance")) {
      maybe("--max-wait", random.nextInt(9));
      if (has("--group-by")) {
        maybe("--max-keys", 1 + random.nextInt(3));
      }
    }
    int count = random.nextInt(splits ? 11 : 25);
    for (int row = 0; row < count; row++) {
      int team = random.nextInt(2 * count);
      int size = has("--oversize") && random.nextInt(8) == 0 ? 150 : random.nextInt(45);
      rows.add(new Row(size, oneOf(1, 1, 1, 2, 3), "k" + team % 3, team < count ? "t" + team : ""));
    }
  }

  String table() {
    return IntStream.range(0, rows.size())
        .mapToObj(
            id -> {
              Row row = rows.get(id);
              return "%d,%d,%d,%s,%s\n".formatted(id, row.size, row.quantity, row.key, row.team);
            })
        .collect(Collectors.joining("", "id,size,n,key,team\n", ""));
  }

  Cli pack(String... more) {
    List<String> words = new ArrayList<>(List.of("pack", "--column", "size"));
    options.forEach(
        (name, value) -> words.addAll(value.isEmpty() ? List.of(name) : List.of(name, value)));
    if (cutsStock) {
      words.addAll(List.of("--capacity", "" + LONG_STOCK));
    }
    words.addAll(List.of(more));
    return Cli.with(table(), words.toArray());
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  long number(String option, long otherwise) {
    return has(option) ? Long.parseLong(options.get(option)) : otherwise;
  }

  private boolean searches() {
    return cutsStock || has("--bins") || "optimal".equals(options.get("-a"));
  }

  private void set(String option, Object value) {
    options.put(option, value.toString());
  }

  private void maybe(String option, Object value) {
    if (random.nextInt(3) == 0) {
      set(option, value);
    }
  }

  @SafeVarargs
  private <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public String toString() {
    return options + (cutsStock ? " with two stocks" : "") + "\n" + table();
  }
}
