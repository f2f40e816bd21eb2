package io.packlab.runner.pack;

import io.packlab.api.Algorithm;
import io.packlab.input.items.Scale;
import io.packlab.input.rows.Row;
import io.packlab.runner.report.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToIntFunction;

/** Records the start of a packing, for the page that steps through it. */
public final class Drawing implements Placements {
  private static final int MOST_ITEMS = 2000;

  /** An item's share of the capacity, its class, and its bin. */
  private record Item(String label, String size, double share, int sizeClass, long bin) {}

  private final Algorithm algorithm;
  private final List<Item> items = new ArrayList<>();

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
  public void placed(Row row, long size, long bin) {
    if (bin != NO_BIN && ++arrived <= MOST_ITEMS && instances == 1) {
      String label = String.join(", ", row.cells());
      items.add(
          new Item(
              label.substring(0, Math.min(200, label.length())),
              row.size().toString(),
              size < 0 ? 1 : (double) size / capacity,
              size < 0 ? 0 : classes.applyAsInt(Math.max(1, size)),
              bin));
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
    data.put("offline", algorithm.decreasing());
    data.put("total_items", totals.items);
    data.put("total_bins", totals.bins);
    data.put("bounds", totals.bounds());
    data.put("items", items);
    data.put("closed_after", closedAfter);
    return Page.render("packing", algorithm + " on " + source, data, "dom.js", "packing.js");
  }
}
