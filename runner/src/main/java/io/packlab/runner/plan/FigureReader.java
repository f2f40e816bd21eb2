package io.packlab.runner.plan;

import io.packlab.api.Bins;
import io.packlab.input.Messages;
import io.packlab.runner.plan.FigureSpec.Scale;
import io.packlab.runner.plan.Plan.Contender;
import io.packlab.runner.plan.Plan.Variant;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.SummaryColumns;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the figures of a plan, and checks each name in them against its cells. */
record FigureReader(Registry registry, List<Variant> workloads, List<Contender> contenders) {
  List<FigureSpec> read(PlanValue figures) {
    Set<String> names = new HashSet<>();
    List<FigureSpec> specs = new ArrayList<>();
    for (PlanValue figure : figures.elements()) {
      PlanValue name = figure.entry().get("name", "waste");
      if (!name.text().matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .+=-]{0,79}")) {
        throw name.fault(
            "a figure's name is that of its file, so it has up to 80 letters, digits, spaces and ."
                + " + = - _, and not "
                + Messages.quote(name.text()));
      }
      if (!names.add(name.text().toLowerCase(Locale.ROOT))) {
        throw name.fault(
            "two figures are named " + Messages.quote(name.text()) + "; give each its own name");
      }
      specs.add(read(name.text(), figure.entry()));
    }
    return specs;
  }

  private FigureSpec read(String name, PlanEntry entry) {
    FigureSpec.Type type =
        entry
            .find("type")
            .map(given -> given.constant(FigureSpec.Type.class))
            .orElse(FigureSpec.Type.PLOT);
    List<String> keys = new ArrayList<>(List.of("name", "type", "workloads"));
    keys.addAll(
        switch (type) {
          case PLOT -> List.of("x", "y", "algorithms", "max-k", "x-scale", "y-scale");
          case HEAT_MAP -> List.of("y", "algorithms", "max-k");
          case SIZES -> List.of();
        });
    entry.allowOnly(keys);
    List<String> ofWorkloads =
        chosen(
            entry,
            "workloads",
            "workload",
            workloads.stream().flatMap(each -> Stream.of(each.family(), each.name())));
    List<String> ofAlgorithms =
        chosen(entry, "algorithms", "algorithm", contenders.stream().map(Contender::name));
    List<Contender> shown =
        contenders.stream()
            .filter(each -> ofAlgorithms.isEmpty() || ofAlgorithms.contains(each.name()))
            .toList();
    Set<String> values = new TreeSet<>(SummaryColumns.NUMBERS);
    values.addAll(SummaryColumns.METRICS);
    values.add(FigureSpec.OPEN_BINS);
    values.removeAll(List.of("k", "m"));
    shown.forEach(each -> values.addAll(each.values().keySet()));
    workloads.stream()
        .filter(
            each ->
                ofWorkloads.isEmpty()
                    || ofWorkloads.contains(each.name())
                    || ofWorkloads.contains(each.family()))
        .flatMap(each -> each.axes().keySet().stream())
        .forEach(axis -> values.addAll(List.of(axis, FigureSpec.OF_WORKLOAD + axis)));
    return new FigureSpec(
        name,
        type,
        keys.contains("x") ? value(entry.get("x", "k"), values, shown) : "",
        keys.contains("y") ? value(entry.get("y", "waste"), values, shown) : "",
        ofWorkloads,
        ofAlgorithms,
        scale(entry, "x-scale"),
        scale(entry, "y-scale"),
        entry
            .find("max-k")
            .map(
                k ->
                    k.text().equals("unbounded")
                        ? Bins.UNBOUNDED
                        : (int) k.whole(1, Bins.UNBOUNDED))
            .orElse(null));
  }

  /** Only a run shows which metrics a plugin keeps. */
  private String value(PlanValue named, Set<String> known, List<Contender> shown) {
    boolean plugins = shown.stream().anyMatch(each -> registry.usesPlugin(each.algorithm()));
    String name = named.text();
    if (!known.contains(name) && !(plugins && name.startsWith(SummaryColumns.METRIC))) {
      throw named.fault(
          Messages.unknown("axis or column", name, known)
              + (plugins ? " (a plugin's own metric is written metric_NAME)" : ""));
    }
    if (name.equals(SummaryColumns.PREDICTION_ERROR)
        && shown.stream().allMatch(each -> each.prediction().isEmpty())) {
      throw named.fault("no algorithm of this figure is given a prediction");
    }
    return name;
  }

  private static List<String> chosen(PlanEntry entry, String key, String kind, Stream<String> all) {
    List<String> names = all.distinct().toList();
    if (entry.find(key).filter(list -> list.elements().isEmpty()).isPresent()) {
      throw entry.get(key, "").fault(key + " is an empty list; leave it out to show them all");
    }
    return entry.find(key).stream()
        .flatMap(list -> list.elements().stream())
        .map(name -> name.oneOf(kind, names))
        .toList();
  }

  private static Scale scale(PlanEntry entry, String key) {
    return entry.find(key).map(scale -> scale.constant(Scale.class)).orElse(Scale.AUTO);
  }
}
