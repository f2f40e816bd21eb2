package io.packlab.api;

import static java.util.stream.Collectors.joining;

import io.packlab.api.internal.engine.BoundAlgorithm;
import io.packlab.api.internal.engine.RunFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A strategy, an optional classifier, and their settings. Immutable. */
public final class Algorithm {
  /** What names it, if anything does, and then any algorithm that this names as its strategy. */
  private final List<NamedAlgorithm> names;

  private final @Nullable Classifier classifier;
  private final PackingStrategy strategy;
  private final List<Parameter<?>> parameters;
  private final Settings settings;

  private Algorithm(
      List<NamedAlgorithm> names,
      @Nullable Classifier classifier,
      PackingStrategy strategy,
      List<Parameter<?>> parameters,
      Settings settings) {
    this.names = names;
    this.classifier = classifier;
    this.strategy = strategy;
    this.parameters = parameters;
    this.settings =
        classifier == null ? settings : settings.withClassCount(classifier.classCount(settings));
  }

  /**
   * Returns the algorithm of this name from the class path, with its default settings.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Algorithm named(String name) {
    return Catalog.load().algorithm(name);
  }

  /** Returns a simple strategy as an algorithm, with its default settings. */
  public static Algorithm of(PackingStrategy strategy) {
    return assemble(List.of(), null, strategy);
  }

  /**
   * Returns a pair, with its default settings. A simple strategy runs once for each class, in
   * isolation, with k divided among the classes and the remainder going to classes 1, 2, and so on.
   */
  public static Algorithm of(Classifier classifier, PackingStrategy strategy) {
    return assemble(List.of(), classifier, strategy);
  }

  static Algorithm assemble(
      List<NamedAlgorithm> names, @Nullable Classifier classifier, PackingStrategy strategy) {
    if (classifier == null && strategy.usesClasses()) {
      throw new IllegalArgumentException("strategy \"" + strategy.name() + "\" needs a classifier");
    }
    if (classifier != null && strategy instanceof HoldingStrategy) {
      throw new IllegalArgumentException(
          "strategy \"" + strategy.name() + "\" holds items, so it takes no classifier");
    }
    List<Parameter<?>> parameters = new ArrayList<>(strategy.parameters());
    if (classifier != null) {
      parameters.addAll(classifier.parameters());
    }
    if (parameters.stream().anyMatch(p -> p.name().equals("k") && !p.isK())) {
      throw new IllegalArgumentException(
          "k is the limit on open bins; declare it with Parameter.k");
    }
    Settings settings = Settings.defaults(parameters);
    for (NamedAlgorithm named : names) {
      for (Map.Entry<String, String> fixed : named.fixed().entrySet()) {
        settings = settings.with(fixed.getKey(), fixed.getValue());
        parameters.removeIf(p -> p.name().equals(fixed.getKey()));
      }
    }
    return new Algorithm(names, classifier, strategy, List.copyOf(parameters), settings);
  }

  /**
   * Returns a copy with one parameter changed, as in {@code with("k", 10)}.
   *
   * @throws IllegalArgumentException if it has no such parameter or the value is out of range
   */
  public Algorithm with(String parameter, Object value) {
    List<String> taken = parameters.stream().map(Parameter::name).toList();
    if (!taken.contains(parameter)) {
      throw new IllegalArgumentException(
          name()
              + " has no parameter \""
              + parameter
              + "\"; it takes "
              + (taken.isEmpty() ? "none" : String.join(", ", taken))
              + (settings.asText().containsKey(parameter)
                  ? ". To set " + parameter + ", use the strategy " + strategy.name()
                  : ""));
    }
    return new Algorithm(names, classifier, strategy, parameters, settings.with(parameter, value));
  }

  /** Returns its name. A pair without one is {@code classifier+strategy}. */
  public String name() {
    if (!names.isEmpty()) {
      return names.get(0).name();
    }
    return classifier == null ? strategy.name() : classifier.name() + "+" + strategy.name();
  }

  /** Returns the strategy. */
  public PackingStrategy strategy() {
    return strategy;
  }

  /** Returns the classifier, if there is one. */
  public Optional<Classifier> classifier() {
    return Optional.ofNullable(classifier);
  }

  /** Returns the parameters that {@link #with} can change. */
  public List<Parameter<?>> parameters() {
    return parameters;
  }

  /** Returns the values of all parameters, the fixed ones too. */
  public Settings settings() {
    return settings;
  }

  /** Returns whether it is offline by way of taking its items largest first. See {@link #model}. */
  public boolean decreasing() {
    return !names.isEmpty() && names.get(0).decreasing();
  }

  /** Returns when it must give an item its bin. */
  public Model model() {
    boolean holds = strategy instanceof HoldingStrategy;
    if (decreasing() || (holds && maxOpen() == Bins.UNBOUNDED)) {
      return Model.OFFLINE;
    }
    return holds ? Model.BUFFERED : Model.ONLINE;
  }

  /**
   * Returns whether its bins hold runs of neighbouring items, in order. That is so for an online
   * algorithm with one open bin, which therefore closes that bin before an oversize item's own.
   */
  public boolean keepsOrder() {
    return maxOpen() == 1 && model() == Model.ONLINE && !needs().contains(Need.LENGTH);
  }

  /** Returns what it asks of a run, besides the items. */
  public Set<Need> needs() {
    return strategy.needs(settings);
  }

  /** Returns the conditions that all its parts are made for. */
  public Support support() {
    return Stream.<List<? extends Component>>of(
            List.of(strategy), classifier().stream().toList(), names)
        .flatMap(List::stream)
        .map(part -> part.support(settings))
        // A mock that was written before this method gives null.
        .filter(Objects::nonNull)
        .reduce(Support.ALL, Support::and);
  }

  /** Returns why these settings cannot run together, such as {@code needs k >= 11}, if so. */
  public Optional<String> problem() {
    return settings.classCount() < 1
        ? Optional.of("its classifier has no classes")
        : partition().problem();
  }

  /**
   * Returns the most bins it holds open, or the most bins' worth of items, or {@link
   * Bins#UNBOUNDED}.
   */
  public int maxOpen() {
    return partition().maxOpen();
  }

  /** Returns the known worst case at these settings. */
  public Optional<Guarantee> guarantee() {
    if (problem().isPresent()) {
      return Optional.empty();
    }
    Optional<Guarantee> declared =
        names.isEmpty() ? Optional.empty() : names.get(0).guarantee(settings);
    return declared.isPresent() || classifier != null ? declared : strategy.guarantee(settings);
  }

  /**
   * Starts a run on bare sizes. A {@link #decreasing} algorithm must be given them largest first.
   *
   * @param capacity from 1 to {@link Packing#MAX_CAPACITY}
   * @throws IllegalArgumentException if the capacity is out of range or there is a {@link #problem}
   */
  public Packing start(long capacity) {
    return start(capacity, Long.MAX_VALUE);
  }

  /** Starts a run in which no bin takes more than {@code maxItems} items. */
  public Packing start(long capacity, long maxItems) {
    return start(Conditions.of(capacity).maxItems(maxItems).with(rules -> rules.presorted = true));
  }

  /**
   * Starts a run that takes its items in any order, whatever the {@link #model}. Its bins are all
   * known after {@link Packing#finish}.
   *
   * @throws IllegalArgumentException if there is a {@link #problem}, if it does not {@link
   *     #support} them, or if they lack a prediction that it needs
   */
  public Packing start(Conditions conditions) {
    check(conditions);
    return new Packing(bind(), conditions.rules);
  }

  RunFactory bind() {
    Partition partition = partition();
    return new RunFactory(
        new BoundAlgorithm(
            strategy,
            classifier,
            settings,
            decreasing(),
            model(),
            partition.maxOpen(),
            needs(),
            keepsOrder(),
            AlgorithmException::new),
        (run, bins) -> partition.start(new Bins(run, bins)),
        holder -> ((HoldingStrategy) strategy).start(new Buffer(holder), settings));
  }

  void check(Conditions conditions) {
    problem()
        .or(() -> support().refusal(conditions))
        .or(
            () ->
                Optional.of("needs a prediction; give one with Conditions.prediction")
                    .filter(
                        refusal ->
                            conditions.rules.prediction == null
                                && needs().contains(Need.PREDICTION)))
        .ifPresent(
            problem -> {
              throw new IllegalArgumentException(this + " " + problem);
            });
  }

  private Partition partition() {
    return new Partition(strategy, settings);
  }

  /** Returns the name with the settings, as in {@code rom(k=10)}. */
  @Override
  public String toString() {
    Map<String, String> text = settings.asText();
    return parameters.isEmpty()
        ? name()
        : parameters.stream()
            .map(p -> p.name() + "=" + text.get(p.name()))
            .collect(joining(", ", name() + "(", ")"));
  }
}
