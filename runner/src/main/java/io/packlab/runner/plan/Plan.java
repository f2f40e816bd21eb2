package io.packlab.runner.plan;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.Parameter;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.workload.Prediction;
import io.packlab.runner.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A checked plan, with its axes expanded.
 *
 * @param resolved the plan with includes, overrides, substitutions and defaults applied
 * @param inputs the files of each path that it names, in the order they were asked for
 * @param figures those that it chooses, if it does
 */
public record Plan(
    Config resolved,
    Registry registry,
    String title,
    Duration timeLimit,
    boolean vector,
    List<Variant> workloads,
    List<Cell> cells,
    List<List<Path>> inputs,
    Optional<List<FigureSpec>> figures) {
  /**
   * One point of a workload entry's axes.
   *
   * @param family the entry's name
   * @param axes the value of each key that the entry sweeps
   */
  public record Variant(
      String family, Map<String, String> axes, Workload workload, Optional<String> problem) {
    public String name() {
      return axes.isEmpty()
          ? family
          : axes.entrySet().stream()
              .map(axis -> axis.getKey() + "=" + axis.getValue())
              .collect(joining(" ", family + "[", "]"));
    }
  }

  /**
   * One point of an algorithm entry's axes, under the name that tables show.
   *
   * @param files each file parameter as the plan has it
   * @param checksums those of the files, by parameter
   * @param unsetKeywords the arguments of its Python function that the plan leaves alone
   * @param maxWait the most arrivals that a bin may wait, if there is a limit
   */
  public record Contender(
      String name,
      Algorithm algorithm,
      Map<String, String> files,
      Map<String, String> checksums,
      Set<String> unsetKeywords,
      OptionalLong maxWait,
      Optional<PredictionReader.Source> prediction) {
    public static final String MAX_WAIT = "max-wait";

    private static final ConfigObject ADDED = Defaults.load().getObject("added-parameters");

    /**
     * The values that name its cells: all but the defaults of parameters that came later, as
     * keywords did.
     */
    public Map<String, String> parameters() {
      Map<String, String> values = values();
      values.keySet().removeAll(unsetKeywords);
      for (String owner : List.of(algorithm.strategy().name(), "*")) {
        if (ADDED.get(owner) instanceof ConfigObject added) {
          added.unwrapped().forEach((name, usual) -> values.remove(name, usual.toString()));
        }
      }
      return values;
    }

    /** The values of the parameters that the algorithm takes. */
    Map<String, String> values() {
      Map<String, String> values = new LinkedHashMap<>(algorithm.settings().asText());
      values.putAll(files);
      values.keySet().retainAll(algorithm.parameters().stream().map(Parameter::name).toList());
      maxWait.ifPresent(wait -> values.put(MAX_WAIT, Long.toString(wait)));
      prediction.ifPresent(source -> values.putAll(source.parameters()));
      return values;
    }

    public Conditions under(Conditions trial) {
      return maxWait.isPresent() ? trial.maxWait(maxWait.getAsLong()) : trial;
    }

    boolean matches(String otherName, Map<String, String> values) {
      return name.equals(otherName) && values().entrySet().containsAll(values.entrySet());
    }
  }

  /**
   * One algorithm on one workload.
   *
   * @param workload an index into the plan's workloads
   * @param problem why it cannot run, if so
   * @param baseline the index of the cell that it is compared with
   */
  public record Cell(
      int workload,
      Contender contender,
      Optional<String> problem,
      OptionalInt baseline,
      Optional<Reference> reference,
      Optional<Prediction> prediction) {
    public Algorithm algorithm() {
      return contender.algorithm();
    }
  }

  /** Ratios from elsewhere, to show beside a cell's own. */
  public record Reference(
      @Nullable Double mean, @Nullable Double min, @Nullable Double max, String source) {}

  /** Each input file, once. */
  public List<Path> inputFiles() {
    return inputs.stream().flatMap(List::stream).distinct().toList();
  }

  public Workload workloadOf(int cell) {
    return workloads.get(cells.get(cell).workload()).workload();
  }
}
