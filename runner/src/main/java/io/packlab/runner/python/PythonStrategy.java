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
import java.util.regex.Pattern;

/** A file that defines {@code score(item, bins)} or {@code priority(item, bins)}, as a strategy. */
public final class PythonStrategy implements PackingStrategy {
  private static final String ALL = "all";
  private static final Parameter<Integer> K = Parameter.k(1, Bins.UNBOUNDED);
  private static final Parameter<String> EMPTY_BINS =
      Parameter.text(
          "empty-bins",
          "how many unused bins end the vector: a number, or all for one bin for each item",
          ALL);

  private static final Pattern DEFINITION =
      Pattern.compile(
          "\\bdef\\s+(score|priority)\\b|\\b(score|priority)\\s*=|\\bimport\\b.*\\b(score|priority)\\b");

  private final String file;
  private final byte[] source;
  private final List<PythonProcess> processes = new ArrayList<>();

  /** Python is not started until a run needs it. */
  public PythonStrategy(Path path) throws IOException {
    file = String.valueOf(path.getFileName());
    source = Files.readAllBytes(path);
  }

  /** Whether the text seems to define either function. */
  public boolean isHeuristic() {
    return DEFINITION.matcher(new String(source, ISO_8859_1)).find();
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
    return List.of(K, EMPTY_BINS);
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
    return new PythonPlacer(this::process, bins, all ? bins.length() : Long.parseLong(empty), !all);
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
      chosen = new PythonProcess(file, source);
      processes.add(chosen);
    }
    chosen.user = current;
    return chosen;
  }
}
