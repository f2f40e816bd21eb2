package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.workload.Trial;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code packlab generate}. */
@Command(
    description =
        "Print the items of one trial, with their count and capacity, as pack reads them.")
final class GenerateCommand extends Subcommand {
  @Mixin PlanOptions source = new PlanOptions();

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description =
          "The workload, as the tables name it. You may leave it out if the plan has only one.")
  @Nullable String name;

  @Option(names = "--trial", paramLabel = "N", description = "The trial's number. Default: 1.")
  int number = 1;

  @Override
  int run(Console console) throws IOException {
    Plan.Variant variant = choose(source.read(this, console).workloads());
    if (variant.problem().isPresent()) {
      throw new InputException(variant.name() + ": " + variant.problem().get());
    }
    requireRange("--trial", number, 1, variant.workload().trials());
    try {
      Trial trial = variant.workload().open(number);
      write(trial, console.out());
      if (trial.alone > 0) {
        console.note(
            "left out: " + Messages.count(trial.alone, "oversize item") + ", with a bin each");
      }
    } catch (IllegalArgumentException e) {
      throw new InputException(variant.name() + ", trial " + number + ": " + Messages.of(e), e);
    }
    return 0;
  }

  private Plan.Variant choose(List<Plan.Variant> variants) {
    List<String> names = variants.stream().map(Plan.Variant::name).toList();
    if (name == null && names.size() > 1) {
      throw new InputException(
          source.file
              + ": has "
              + names.size()
              + " workloads; choose one, as with --workload "
              + ReplayCommands.quote(names.get(0)));
    }
    if (name != null && !names.contains(name)) {
      throw new InputException(source.file + ": " + Messages.unknown("workload", name, names));
    }
    return variants.get(name == null ? 0 : names.indexOf(name));
  }

  /** This is BPPLIB's layout. */
  private static void write(Trial trial, Writer out) throws IOException {
    out.write(trial.count + "\n" + trial.capacity + "\n");
    long[] block = new long[1024];
    for (int count; (count = trial.read(block)) > 0; ) {
      for (int i = 0; i < count; i++) {
        out.write(block[i] + "\n");
      }
    }
  }
}
