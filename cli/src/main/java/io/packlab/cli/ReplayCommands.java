package io.packlab.cli;

import static java.util.stream.Collectors.joining;

import io.packlab.api.Algorithm;
import io.packlab.api.Need;
import io.packlab.output.AtomicFile;
import io.packlab.pack.request.GivenPrediction;
import io.packlab.runner.Deadline;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plugin.PluginPlace;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.workload.Prediction;
import io.packlab.runner.workload.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The two commands that repeat a trial which failed, as a POSIX shell reads them. */
record ReplayCommands(Plan plan, PlanOptions source, List<Path> plugins, Manifest.Failure failure) {
  static String quote(String word) {
    return word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*")
        ? word
        : "'" + word.replace("'", "'\\''") + "'";
  }

  String generate() {
    String workload = plan.workloads().get(plan.cells().get(failure.cell()).workload()).name();
    List<String> words = new ArrayList<>(List.of("generate", source.file.get().toString()));
    words.addAll(List.of("--workload", workload, "--trial", Integer.toString(failure.trial())));
    source.overrides.get().forEach(override -> words.addAll(List.of("--set", override)));
    return command(words, List.of());
  }

  /** A trial's prediction is written into the results folder, for this command to read. */
  String pack(Path folder) {
    Plan.Contender contender = plan.cells().get(failure.cell()).contender();
    Algorithm algorithm = contender.algorithm();
    List<String> words = new ArrayList<>(List.of("pack", "-a", algorithm.name()));
    Map<String, String> values = algorithm.settings().asText();
    algorithm
        .parameters()
        .forEach(p -> words.addAll(List.of("-p", p.name() + "=" + values.get(p.name()))));
    contender.maxWait().ifPresent(wait -> words.addAll(List.of("--max-wait", Long.toString(wait))));
    if (algorithm.needs().contains(Need.RANDOM)) {
      words.add("--seed=" + plan.workloadOf(failure.cell()).algorithmSeed(failure.trial()));
    }
    plan.cells()
        .get(failure.cell())
        .prediction()
        .flatMap(prediction -> save(prediction, folder))
        .ifPresent(file -> words.addAll(List.of("-p", GivenPrediction.PARAMETER + "=" + file)));
    if (algorithm.needs().contains(Need.TIME)) {
      words.add("--time-limit=none");
    }
    words.addAll(List.of("--summary", "--html", "failure.html"));
    return command(
        words, PlanFile.plugins(plan.resolved()).stream().map(PluginPlace::path).toList());
  }

  private Optional<Path> save(Prediction prediction, Path folder) {
    Workload workload = plan.workloadOf(failure.cell());
    Path file = folder.resolve("prediction-" + (failure.cell() + 1) + ".txt");
    Optional<long[]> sizes;
    try {
      sizes = Deadline.call(plan.timeLimit(), () -> prediction.sizes(workload, failure.trial()));
    } catch (RuntimeException | Error ofTheWorkload) {
      // That is the failure itself, which has been reported.
      return Optional.empty();
    }
    sizes.ifPresent(
        predicted ->
            AtomicFile.write(
                file,
                out -> {
                  out.write(
                      GenerateCommand.heading(
                          predicted.length, workload.capacity(failure.trial())));
                  for (long size : predicted) {
                    out.write(size + "\n");
                  }
                }));
    return sizes.map(saved -> file);
  }

  private String command(List<String> words, List<Path> ofPlan) {
    for (List<Path> places : List.of(plugins, ofPlan)) {
      places.forEach(place -> words.addAll(List.of("--plugins", place.toString())));
    }
    return words.stream().map(ReplayCommands::quote).collect(joining(" ", "packlab ", ""));
  }
}
