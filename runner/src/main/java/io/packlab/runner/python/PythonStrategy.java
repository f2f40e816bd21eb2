package io.packlab.runner.python;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.packlab.api.Bins;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** A file that defines a function of an item and the bins, which scores them, as a strategy. */
public final class PythonStrategy implements PackingStrategy {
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

  private static final Pattern DEFINITION =
      Pattern.compile(
          "\\bdef\\s+NAME\\b|\\bNAME\\s*=|\\bimport\\b.*\\bNAME\\b"
              .replace("NAME", "(score|priority(_v\\d+)?|heuristic)"));

  private final Path path;
  private final String file;
  private final byte[] source;
  private final List<PythonProcess> processes = new ArrayList<>();

  private final Set<OpenedFile> opened = ConcurrentHashMap.newKeySet();

  /** Python is not started until a run needs it. */
  public PythonStrategy(Path path) throws IOException {
    this.path = path.toAbsolutePath();
    file = String.valueOf(path.getFileName());
    source = Files.readAllBytes(path);
  }

  /** Whether the text seems to define such a function. */
  public boolean isHeuristic() {
    return DEFINITION.matcher(new String(source, ISO_8859_1)).find();
  }

  /** The files that any of its runs has read so far. */
  public Set<OpenedFile> opened() {
    return Set.copyOf(opened);
  }

  @Override
  public String name() {
    return file.substring(0, file.length() - ".py".length());
  }

  @Override
  public String summary() {
    return "scores the bins that fit, in Python";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(K, EMPTY_BINS, ITEM_TYPE);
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
        file,
        bins,
        all ? bins.length() : Long.parseLong(empty),
        !all,
        ITEM_TYPES.indexOf(settings.get(ITEM_TYPE)));
  }

  /** Each thread has a process of its own, and takes over that of a thread which has ended. */
  private synchronized PythonProcess process() {
    processes.removeIf(process -> !process.isAlive());
    Thread current = Thread.currentThread();
    PythonProcess chosen =
        processes.stream()
            .filter(process -> process.user.equals(current))
            .findFirst()
            .or(() -> processes.stream().filter(process -> !process.user.isAlive()).findFirst())
            .orElse(null);
    if (chosen == null) {
      chosen = new PythonProcess(path, source, opened::add);
      processes.add(chosen);
    }
    chosen.user = current;
    return chosen;
  }
}
