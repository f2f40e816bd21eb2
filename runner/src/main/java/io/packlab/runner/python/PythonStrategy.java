package io.packlab.runner.python;

import io.packlab.api.Bins;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file that defines a function of an item and the bins, which scores them, as a strategy. */
public final class PythonStrategy implements PackingStrategy, AutoCloseable {
  private static final String ALL = "all";
  private static final Parameter<Integer> K = Parameter.k(1, Bins.UNBOUNDED);
  private static final Parameter<String> EMPTY_BINS =
      Parameter.text(
          "empty-bins",
          "how many unused bins end the vector: a number, or all for one bin for each item",
          ALL);

  private static final List<String> ITEM_TYPES = List.of("auto", "int", "float");
  private static final Parameter<String> ITEM_TYPE =
      Parameter.choice(
          "item-type",
          "the type of the item; auto is float for priority_vN, and otherwise int",
          ITEM_TYPES.toArray(String[]::new));

  /** The keys that any algorithm entry of a plan may have. */
  private static final Set<String> PLAN_KEYS =
      Set.of("k", "name", "use", "classifier", "strategy", "linked", "prediction");

  private final PythonFile file;
  private final List<PythonProcess> processes = new ArrayList<>();
  private final Set<OpenedFile> opened = ConcurrentHashMap.newKeySet();
  private final Set<String> taken = new HashSet<>(PLAN_KEYS);
  private @Nullable Keywords keywords;

  /** Python is not started until it is needed. */
  public PythonStrategy(PythonFile file) {
    this.file = file;
  }

  /** The files that any of its runs has read so far. */
  public Set<OpenedFile> opened() {
    return Set.copyOf(opened);
  }

  /** Says that these names cannot be its parameters. That must come before they are asked for. */
  public synchronized void reserve(Collection<String> names) {
    taken.addAll(names);
  }

  public synchronized Keywords keywords() {
    if (keywords == null) {
      keywords = Keywords.of(file, taken);
    }
    return keywords;
  }

  /** Ends its processes, once its runs are over. */
  @Override
  public synchronized void close() {
    processes.forEach(PythonProcess::close);
    processes.clear();
  }

  @Override
  public String name() {
    return file.name().replaceFirst("\\.py$", "");
  }

  @Override
  public String summary() {
    List<String> shadowed = keywords().shadowed();
    return "scores the bins that fit, in Python"
        + (shadowed.isEmpty() ? "" : "; its own " + String.join(", ", shadowed) + " cannot be set");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.<Parameter<?>>concat(
            Stream.of(K, EMPTY_BINS, ITEM_TYPE),
            keywords().settable().stream().map(Keywords.Keyword::parameter))
        .toList();
  }

  /** A vector with a bin for each item gives the length away. */
  @Override
  public Set<Need> needs(Settings settings) {
    return settings.get(EMPTY_BINS).equals(ALL) ? Set.of(Need.LENGTH) : Set.of();
  }

  @Override
  public Optional<String> problem(Settings settings) {
    return settings.get(EMPTY_BINS).matches(ALL + "|[1-9]\\d{0,6}")
        ? Optional.empty()
        : Optional.of("needs empty-bins to be all, or a number from 1 to 9999999");
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    String empty = settings.get(EMPTY_BINS);
    boolean all = empty.equals(ALL);
    return new PythonPlacer(
        this::process,
        file.name(),
        keywords().json(settings),
        bins,
        all ? bins.length() : Long.parseLong(empty),
        !all,
        ITEM_TYPES.indexOf(settings.get(ITEM_TYPE)));
  }

  /**
   * Each thread has a process of its own, and takes over that of a thread which has ended. A
   * candidate makes one run at a time, and needs only one.
   */
  private synchronized PythonProcess process() {
    processes.removeIf(process -> !process.isAlive());
    Thread current = Thread.currentThread();
    PythonProcess chosen =
        processes.stream()
            .filter(process -> file.isCandidate() || process.user.equals(current))
            .findFirst()
            .or(() -> processes.stream().filter(process -> !process.user.isAlive()).findFirst())
            .orElse(null);
    if (chosen == null) {
      chosen = new PythonProcess(file, opened::add);
      processes.add(chosen);
    }
    chosen.user = current;
    return chosen;
  }
}
