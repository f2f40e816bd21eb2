package io.packlab.cli;

import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.api.Classifier;
import io.packlab.api.Conditions;
import io.packlab.api.PackingStrategy;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.pack.request.GivenPrediction;
import io.packlab.runner.RunException;
import io.packlab.runner.plugin.Registry;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The options that set an algorithm's parameters. */
final class AlgorithmOptions {
  private final Argument<String> k;
  private final Argument<String> m;
  private final Argument<Map<String, String>> others;
  private final Map<String, String> defaults = new LinkedHashMap<>();

  AlgorithmOptions(CommandSyntax syntax) {
    k = syntax.option("-k=K", String.class, "The most bins open at once, or `unbounded`.");
    m = syntax.option("-m=M", String.class, "The number of size classes.");
    others = syntax.pairs("-p, --param=NAME=VALUE", "Any other parameter of the algorithm.");
  }

  /** Gives a parameter another default than the algorithm's own. */
  void preset(String name, String value) {
    defaults.put(name, value);
  }

  /** Returns the algorithm of this name, or the pair {@code classifier+strategy}, ready to run. */
  Algorithm resolve(Registry registry, String name) {
    Algorithm algorithm = configure(find(registry, name), key -> true);
    registry
        .fault(algorithm)
        .ifPresent(
            fault -> {
              throw new RunException(fault + registry.cite(algorithm));
            });
    algorithm
        .problem()
        .ifPresent(
            problem -> {
              throw new InputException(algorithm + " " + problem);
            });
    return algorithm;
  }

  Optional<GivenPrediction> prediction() {
    return Optional.ofNullable(others.get().get(GivenPrediction.PARAMETER))
        .map(Path::of)
        .map(GivenPrediction::read);
  }

  static void requireSupport(Algorithm algorithm, long capacity) {
    algorithm
        .support()
        .refusal(Conditions.of(capacity))
        .ifPresent(
            refusal -> {
              throw new InputException(algorithm + " " + refusal);
            });
  }

  /** Returns every algorithm, each with those of the options that it takes. */
  List<Algorithm> all(Registry registry) {
    return registry.catalog().algorithmNames().stream()
        .map(registry.catalog()::algorithm)
        .map(
            algorithm ->
                configure(
                    algorithm,
                    key -> algorithm.parameters().stream().anyMatch(p -> p.name().equals(key))))
        .toList();
  }

  private static Algorithm find(Registry registry, String name) {
    Catalog catalog = registry.catalog();
    if (catalog.algorithmNames().contains(name)) {
      return catalog.algorithm(name);
    }
    int plus = name.indexOf('+');
    if (plus < 0) {
      throw new InputException(
          registry.all(PackingStrategy.class).containsKey(name)
              ? Messages.quote(name) + " reads size classes; name it as CLASSIFIER+" + name
              : Messages.unknown("algorithm", name, catalog.algorithmNames()));
    }
    String strategy = name.substring(plus + 1);
    try {
      return catalog.pair(
          known("classifier", name.substring(0, plus), registry.all(Classifier.class).keySet()),
          catalog.algorithmNames().contains(strategy)
              ? strategy
              : known("strategy", strategy, registry.strategies().keySet()));
    } catch (IllegalArgumentException e) {
      throw new InputException(name + ": " + Messages.of(e), e);
    }
  }

  private static String known(String kind, String name, Set<String> names) {
    if (!names.contains(name)) {
      throw new InputException(Messages.unknown(kind, name, names));
    }
    return name;
  }

  private Algorithm configure(Algorithm algorithm, Predicate<String> applies) {
    Map<String, String> values = new LinkedHashMap<>(others.get());
    values.remove(GivenPrediction.PARAMETER);
    defaults.forEach(values::putIfAbsent);
    if (k.given() != null) {
      values.put("k", k.given());
    }
    if (m.given() != null) {
      values.put("m", m.given());
    }
    Algorithm configured = algorithm;
    try {
      for (Map.Entry<String, String> value : values.entrySet()) {
        configured =
            applies.test(value.getKey())
                ? configured.with(value.getKey(), value.getValue())
                : configured;
      }
    } catch (IllegalArgumentException e) {
      throw new InputException(Messages.of(e), e);
    }
    return configured;
  }
}
