package io.packlab.runner.pack;

import io.packlab.api.Algorithm;
import io.packlab.api.Model;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import io.packlab.runner.Models;
import io.packlab.runner.report.Page;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToIntFunction;

/** Records the start of a packing, for the page that steps through it. */
public final class Drawing implements Placements {
  private static final int MOST_ITEMS = 2000;

  /** An item's share of the capacity, and its class. */
  private record Item(String label, String size, double share, int sizeClass) {}

  /** An item's bin, and how many items had arrived when it got there. */
  private record Place(long bin, long after) {}

  private final Algorithm algorithm;
  private final List<Item> items = new ArrayList<>();

  /** From an item's index in the input to its index on the page, and from that to its place. */
  private final Map<Long, Integer> shown = new HashMap<>();

  private final Map<Integer, Place> places = new TreeMap<>();

  /** For each bin that closed, how many items had arrived. */
  private final Map<Long, Long> closedAfter = new TreeMap<>();

  private LongToIntFunction classes = size -> 1;
  private long capacity = 1;
  private String capacityText = "";
  private int instances;
  private long arrived;

  public Drawing(Algorithm algorithm) {
    this.algorithm = algorithm;
  }

  @Override
  public void start(Scale scale) {
    if (++instances == 1) {
      capacity = scale.capacity();
      capacityText = scale.amount(capacity).toString();
      long half = capacity / 2;
      classes =
          algorithm
              .classifier()
              .map(c -> c.start(capacity, algorithm.settings()))
              .orElse(size -> size > half ? 1 : 2);
    }
  }

  @Override
  public void arrived(long index, Row row, long size) {
    if (size != SizeStream.SKIPPED && ++arrived <= MOST_ITEMS && instances == 1) {
      shown.put(index, items.size());
      String label = String.join(", ", row.cells());
      items.add(
          new Item(
              label.substring(0, Math.min(200, label.length())),
              row.size().toString(),
              size < 0 ? 1 : (double) size / capacity,
              size < 0 ? 0 : classes.applyAsInt(Math.max(1, size))));
    }
  }

  /** An algorithm that waits for the end is shown as if it had not, or there would be no steps. */
  @Override
  public void placed(long index, Row row, long bin) {
    Integer item = shown.get(index);
    if (item != null) {
      places.put(item, new Place(bin, algorithm.model() == Model.BUFFERED ? arrived : item + 1));
    }
  }

  @Override
  public void closed(long bin) {
    if (arrived == items.size()) {
      closedAfter.put(bin, arrived);
    }
  }

  public String html(String source, Totals totals) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("capacity", capacityText);
    data.put("classified", algorithm.classifier().isPresent());
    data.put("model", Models.label(algorithm));
    data.put("places", places.values());
    data.put("total_items", totals.items);
    data.put("total_bins", totals.bins);
    data.put("bounds", totals.bounds());
    data.put("items", items);
    data.put("closed_after", closedAfter);
    return Page.render("packing", algorithm + " on " + source, data, "dom.js", "packing.js");
  }
}
