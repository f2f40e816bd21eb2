package io.packlab.pack.write;

import io.packlab.api.Algorithm;
import io.packlab.api.Model;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.output.Page;
import io.packlab.output.Table;
import io.packlab.pack.totals.PackTotals;
import io.packlab.runner.Models;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;

/**
 * Records a packing for the page that steps through it: its start, and in case the algorithm fails,
 * its latest items.
 */
final class PackingPage implements PlacementListener {
  private static final int MOST_ITEMS = 2000;

  /** Times are counted in arrivals, and 0 is never. */
  private static final class Bin {
    final long number;
    long closedAfter;

    /** The share of the items that are no longer among the latest. */
    double earlier;

    Bin(long number) {
      this.number = number;
    }
  }

  private static final class Piece {
    final Item item;
    final long number;
    final double share;
    Bin bin = NO_BIN_YET;
    long placedAfter;

    Piece(Item item, long number, double share) {
      this.item = item;
      this.number = number;
      this.share = share;
    }
  }

  private record ShownItem(
      long number, String label, String size, double share, int sizeClass, long bin, long after) {}

  private record ShownBin(long closedAfter, double earlier) {}

  private static final Bin NO_BIN_YET = new Bin(0);

  private final Supplier<Algorithm> used;
  private final String source;
  private final List<Piece> first = new ArrayList<>();
  private final Deque<Piece> latest = new ArrayDeque<>();
  private final Map<Long, Piece> held = new HashMap<>();
  private final Map<Long, Bin> open = new LinkedHashMap<>();
  private final List<View> views = new ArrayList<>();

  /** An instance as the algorithm sees it. */
  private record View(String shownCapacity, long capacity, long padding) {}

  private long arrived;
  private long lastPlaced;

  /** The default algorithm is settled only once the input has been seen. */
  PackingPage(Supplier<Algorithm> used, String source) {
    this.source = source;
    this.used = used;
  }

  @Override
  public void start(Scale scale, long capacity) {
    latest.clear();
    views.add(
        new View(
            scale.amount(capacity).toString(),
            capacity + scale.kerf(),
            scale.kerf() + scale.overhead()));
  }

  @Override
  public void arrived(long index, Item item) {
    if (item.size() == SizeStream.SKIPPED) {
      return;
    }
    View view = views.get(views.size() - 1);
    double share = item.size() < 0 ? 1 : (double) (item.size() + view.padding) / view.capacity;
    Piece piece = new Piece(item, ++arrived, share);
    held.put(index, piece);
    latest.add(piece);
    if (arrived <= MOST_ITEMS && views.size() == 1) {
      first.add(piece);
    }
    if (latest.size() > MOST_ITEMS) {
      forget(latest.remove());
    }
  }

  /** An algorithm that waits for the end is shown as if it had not, or there would be no steps. */
  @Override
  public void placed(long index, Item item, long bin, int stock) {
    Piece piece = held.remove(index);
    if (piece != null) {
      lastPlaced = piece.number;
      piece.bin = open.computeIfAbsent(bin, Bin::new);
      piece.placedAfter = used.get().model() == Model.BUFFERED ? arrived : piece.number;
      if (piece.number < latest.element().number) {
        forget(piece);
      }
    }
  }

  @Override
  public void closed(long bin) {
    Bin closed = open.remove(bin);
    if (closed != null) {
      closed.closedAfter = used.get().model() == Model.ONLINE ? lastPlaced : arrived;
    }
  }

  /** One more than it shows, so that no bin of a longer input seems to close among them. */
  @Override
  public long itemsWanted() {
    return MOST_ITEMS + 1;
  }

  @Override
  public void allClosed() {
    List.copyOf(open.keySet()).forEach(this::closed);
  }

  /** With {@code patternsFirst}, the page is a cut list, and the steps come after it. */
  String html(
      PackTotals totals,
      PatternCounter patterns,
      boolean patternsFirst,
      Optional<Table> shoppingList) {
    Map<String, Object> data = data(first, 0, false);
    data.put("total_items", totals.items());
    data.put("total_bins", totals.bins());
    data.put("bounds", totals.bounds());
    data.put("sheets", patterns.sheets());
    data.put("patterns_first", patternsFirst);
    shoppingList.ifPresent(list -> data.put("shopping", list.rows()));
    return render(patternsFirst ? "Cut list for " + source : used.get() + " on " + source, data);
  }

  /** An online algorithm that waited for the length has failed at the first item with no bin. */
  String htmlOfFailure(String failure) {
    List<Piece> pieces = new ArrayList<>(latest);
    held.values().stream()
        .filter(piece -> used.get().model() == Model.ONLINE)
        .min(Comparator.comparingLong(piece -> piece.number))
        .ifPresent(
            failing -> {
              pieces.removeIf(piece -> piece.number >= failing.number);
              pieces.add(failing);
            });
    Map<String, Object> data = data(pieces, views.size() - 1, true);
    data.put("failure", failure);
    data.put("sheets", List.of());
    return render(used.get() + " on " + source, data);
  }

  private static void forget(Piece piece) {
    if (piece.bin.number > 0) {
      piece.bin.earlier += piece.share;
    }
  }

  private Map<String, Object> data(Collection<Piece> pieces, int instance, boolean atFailure) {
    View view = views.isEmpty() ? new View("", 1, 0) : views.get(instance);
    LongToIntFunction classes = classes(view, atFailure);
    Map<Long, ShownBin> bins = new LinkedHashMap<>();
    List<Bin> shown = new ArrayList<>(pieces.stream().map(piece -> piece.bin).toList());
    open.values().stream().limit(MOST_ITEMS).forEach(shown::add);
    shown.stream()
        .filter(bin -> bin.number > 0)
        .forEach(
            bin ->
                bins.put(bin.number, new ShownBin(bin.closedAfter, atFailure ? bin.earlier : 0)));
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("capacity", view.shownCapacity);
    data.put("classified", used.get().classifier().isPresent() && !atFailure);
    data.put("model", Models.label(used.get()));
    data.put("items", pieces.stream().map(piece -> show(piece, view, classes)).toList());
    data.put("bins", bins);
    return data;
  }

  /** After a failure the classifier is not asked, since it may be what failed. */
  private LongToIntFunction classes(View view, boolean atFailure) {
    return used.get()
        .classifier()
        .filter(classifier -> !atFailure)
        .map(classifier -> classifier.start(view.capacity, used.get().settings()))
        .orElse(size -> size > view.capacity / 2 ? 1 : 2);
  }

  private static ShownItem show(Piece piece, View view, LongToIntFunction classes) {
    String label = String.join(", ", piece.item.row().cells());
    long size = piece.item.size();
    return new ShownItem(
        piece.number,
        label.substring(0, Math.min(200, label.length())),
        piece.item.row().size().toString(),
        piece.share,
        size < 0 ? 0 : classes.applyAsInt(Math.max(1, size + view.padding)),
        piece.bin.number,
        piece.placedAfter);
  }

  private static String render(String title, Map<String, Object> data) {
    return Page.render(PackingPage.class, "packing", title, data, "patterns.js", "packing.js");
  }
}
