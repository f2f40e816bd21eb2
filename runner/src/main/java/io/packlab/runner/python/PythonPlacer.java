package io.packlab.runner.python;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Bins;
import io.packlab.api.internal.BatchPlacer;
import io.packlab.api.internal.RuleViolation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a Python heuristic. The process keeps the vector of bins and chooses; this makes its
 * moves on the engine's bins, which check them. Both number the run's bins from 1.
 */
final class PythonPlacer implements BatchPlacer {
  /** A larger request would delay the first results. */
  static final int MOST_SIZES = 1024;

  private final Supplier<PythonProcess> processes;
  private final Bins bins;
  private final String file;
  private final String keywords;
  private final long[] settings;
  private final Map<Long, Long> handles = new HashMap<>();
  private final Map<Long, Long> numbers = new HashMap<>();
  private PythonProcess.@Nullable Run run;

  /** The bins that were closed as full since the last request. */
  private LongStream.Builder full = LongStream.builder();

  private long[] expected = {};
  private int sent;
  private PythonProcess.Reply reply = PythonProcess.Reply.NOTHING;
  private int made;
  private long opened;

  /**
   * With {@code grows}, the empty bins are replaced as they are used. The type of the items is 0 to
   * leave it to the function's name, 1 for int and 2 for float.
   */
  PythonPlacer(
      Supplier<PythonProcess> processes,
      String file,
      String keywords,
      Bins bins,
      long emptyBins,
      boolean grows,
      int itemType) {
    this.processes = processes;
    this.file = file;
    this.keywords = keywords;
    this.bins = bins;
    settings = new long[] {bins.capacity(), bins.limit(), emptyBins, grows ? 1 : 0, itemType};
  }

  @Override
  public void expect(long[] sizes) {
    expected = sizes;
    sent = 0;
  }

  @Override
  public void place(long size, int sizeClass) {
    if (made == reply.moves().length && reply.fault().isEmpty()) {
      ask(size);
    }
    if (made == reply.moves().length) {
      throw new RuleViolation(reply.fault() + ",");
    }
    long number = reply.moves()[made++];
    long evicted = reply.moves()[made++];
    if (evicted > 0) {
      close(requireNonNull(handles.get(evicted)));
    }
    if (number > opened) {
      long bin = bins.open();
      handles.put(++opened, bin);
      numbers.put(bin, opened);
    } else {
      bins.put(requireNonNull(handles.get(number)));
    }
    closeFullBins();
  }

  @Override
  public void expired(long bin, long gap) {
    full.add(close(bin));
  }

  private void ask(long size) {
    closeFullBins();
    int from = sent;
    sent = Math.min(expected.length, sent + MOST_SIZES);
    long[] sizes = from < sent ? Arrays.copyOfRange(expected, from, sent) : new long[] {size};
    run = run == null ? processes.get().start(this, settings, keywords) : run;
    boolean warned = reply.allNaN();
    reply = run.place(full.build().toArray(), sizes);
    if (reply.allNaN() && !warned) {
      HeuristicWarnings.give(
          file
              + " gave every bin the score NaN, and NumPy's argmax then takes the first bin that"
              + " fits");
    }
    full = LongStream.builder();
    made = 0;
  }

  /** A cap on items or a wait makes a bin look full, which the process cannot know. */
  private void closeFullBins() {
    for (long bin; (bin = bins.fullest()) != Bins.NONE && bins.gap(bin) == 0; ) {
      full.add(close(bin));
    }
  }

  private long close(long bin) {
    long number = requireNonNull(numbers.remove(bin));
    handles.remove(number);
    bins.close(bin);
    return number;
  }
}
