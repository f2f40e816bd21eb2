package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.workload.Trial;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** {@code packlab generate}. */
final class GenerateCommand extends Subcommand {
  private final PlanOptions source = new PlanOptions(syntax);

  private final Argument<String> name =
      syntax.option(
          "--workload=NAME",
          String.class,
          "The workload, as the tables name it. You may leave it out if the plan has only one.");

  private final Argument<Integer> number =
      syntax.option("--trial=N", Integer.class, "The trial's number. Default: 1.").orElse(1);

  GenerateCommand() {
    super("Print the items of one trial, with their count and capacity, as pack reads them.");
  }

  @Override
  int run(Console console) throws IOException {
    Plan.Variant variant = choose(source.read(this, console).workloads());
    if (variant.problem().isPresent()) {
      throw new InputException(variant.name() + ": " + variant.problem().get());
    }
    requireRange("--trial", number.get(), 1, variant.workload().trials());
    try {
      Trial trial = variant.workload().open(number.get());
      write(trial, console.out());
      if (trial.alone > 0) {
        console.note(
            "left out: " + Messages.count(trial.alone, "oversize item") + ", with a bin each");
      }
    } catch (IllegalArgumentException e) {
      throw new InputException(
          variant.name() + ", trial " + number.get() + ": " + Messages.of(e), e);
    }
    return 0;
  }

  private Plan.Variant choose(List<Plan.Variant> variants) {
    List<String> names = variants.stream().map(Plan.Variant::name).toList();
    if (name.given() == null && names.size() > 1) {
      throw new InputException(
          source.file.get()
              + ": has "
              + names.size()
              + " workloads; choose one, as with --workload "
              + ReplayCommands.quote(names.get(0)));
    }
    if (name.given() != null && !names.contains(name.given())) {
      throw new InputException(
          source.file.get() + ": " + Messages.unknown("workload", name.given(), names));
    }
    return variants.get(name.given() == null ? 0 : names.indexOf(name.given()));
  }

  /** This is BPPLIB's layout. */
  static String heading(long count, long capacity) {
    return count + "\n" + capacity + "\n";
  }

  private static void write(Trial trial, Writer out) throws IOException {
    out.write(heading(trial.count, trial.capacity));
    long[] block = new long[1024];
    for (int count; (count = trial.read(block)) > 0; ) {
      for (int i = 0; i < count; i++) {
        out.write(block[i] + "\n");
      }
    }
  }
}
