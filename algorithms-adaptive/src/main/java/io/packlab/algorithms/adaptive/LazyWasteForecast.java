package io.packlab.algorithms.adaptive;

import static io.packlab.api.Bins.NONE;

import io.packlab.api.Bins;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link WasteForecast} when it is first asked, and until then keeps what it was told.
 * Most of a stream's keys may never have a choice to make, and a finer grid throws a forecast away.
 */
final class LazyWasteForecast {
  private static final int MOST_EVENTS = 64;

  private record Event(ObjLongConsumer<WasteForecast> kind, long value) {}

  final GapGrid grid;

  private final Tuning tuning;
  private final Bins bins;
  private final long length;
  private List<Event> events = new ArrayList<>(2);
  private @Nullable WasteForecast forecast;

  LazyWasteForecast(Tuning tuning, Bins bins, GapGrid grid, long length) {
    this.tuning = tuning;
    this.bins = bins;
    this.grid = grid;
    this.length = length;
    for (long bin = bins.oldest(); bin != NONE; bin = bins.nextNewer(bin)) {
      tell(WasteForecast::entered, bins.gap(bin));
    }
  }

  void tell(ObjLongConsumer<WasteForecast> kind, long value) {
    if (forecast != null || events.size() == MOST_EVENTS) {
      kind.accept(get(), value);
    } else {
      events.add(new Event(kind, value));
    }
  }

  WasteForecast get() {
    if (forecast == null) {
      forecast = new WasteForecast(tuning, bins, grid, length);
      for (Event event : events) {
        event.kind.accept(forecast, event.value);
      }
      events = List.of();
    }
    return forecast;
  }
}
