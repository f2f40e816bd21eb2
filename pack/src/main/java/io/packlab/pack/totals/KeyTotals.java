package io.packlab.pack.totals;

import com.fasterxml.jackson.core.JsonGenerator;
import io.packlab.input.Messages;
import io.packlab.input.items.SizeStream;
import io.packlab.runner.bounds.LowerBounds;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Each key's counts. So that memory stays bounded, keys past a limit are counted together. */
final class KeyTotals {
  private static final int LEAST_LIMIT = 10_000;

  private final class Total {
    final LowerBounds bounds = new LowerBounds(capacity, false);
    long items;
    long fitting;
    long alone;
    long bins;

    long lowerBound() {
      return alone + bounds.l1(fitting, maxItems);
    }

    void write(JsonGenerator json) throws IOException {
      json.writeNumberField("items", items);
      json.writeNumberField("bins", bins);
      json.writeNumberField("lower_bound", lowerBound());
      json.writeEndObject();
    }
  }

  private final long capacity;
  private final long maxItems;
  private final int maxKeys;
  private final Map<String, Total> totals = new LinkedHashMap<>();
  private final Total others;

  KeyTotals(long capacity, long maxItems, int maxKeys) {
    this.capacity = capacity;
    this.maxItems = maxItems;
    this.maxKeys = maxKeys;

    others = new Total();
  }

  /** Counts some copies of a padded size, which are so many of the user's items in all. */
  void add(String key, long size, long copies, long items) {
    Total total =
        totals.size() < Math.max(LEAST_LIMIT, maxKeys)
            ? totals.computeIfAbsent(key, k -> new Total())
            : totals.getOrDefault(key, others);
    total.items += size == SizeStream.SKIPPED ? 0 : items;
    if (size == SizeStream.ALONE) {
      total.alone += copies;
    } else if (size >= 0) {
      total.fitting += items;
      total.bounds.add(size, copies);
    }
  }

  void addBins(String key, long bins) {
    totals.getOrDefault(key, others).bins += bins;
  }

  long largestVolume() {
    return totals.values().stream().mapToLong(total -> total.bounds.l1()).max().orElse(0);
  }

  long lowerBound() {
    return others.lowerBound() + totals.values().stream().mapToLong(Total::lowerBound).sum();
  }

  /** Whether there were more keys than may have open bins. */
  boolean overflowed() {
    return totals.size() > maxKeys || others.bins > 0;
  }

  String count() {
    return (others.bins > 0 ? "over " : "") + Messages.count(totals.size(), "key");
  }

  void write(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("keys");
    for (Map.Entry<String, Total> total : totals.entrySet()) {
      json.writeStartObject();
      json.writeStringField("key", total.getKey());
      total.getValue().write(json);
    }
    json.writeEndArray();
    if (others.bins > 0) {
      json.writeObjectFieldStart("other_keys");
      others.write(json);
    }
  }
}
