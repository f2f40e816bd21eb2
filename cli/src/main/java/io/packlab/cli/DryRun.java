package io.packlab.cli;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.output.Table;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.workload.Workload;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a plan would do. */
final class DryRun {
  private DryRun() {}

  static Table table(Plan plan) {
    List<List<Table.Entry>> rows = new ArrayList<>();
    BigInteger total = BigInteger.ZERO;
    long valid = 0;
    for (Plan.Cell cell : plan.cells()) {
      Plan.Variant variant = plan.workloads().get(cell.workload());
      Workload workload = variant.workload();
      BigInteger placements =
          cell.problem().isPresent()
              ? BigInteger.ZERO
              : BigInteger.valueOf(workload.items())
                  .multiply(BigInteger.valueOf(workload.trials()));
      total = total.add(placements);
      valid += cell.problem().isPresent() ? 0 : 1;
      String parameters =
          cell.contender().parameters().entrySet().stream()
              .map(p -> p.getKey() + "=" + p.getValue())
              .collect(joining(" "));
      rows.add(
          Table.row(
              variant.name(),
              cell.contender().name(),
              parameters + cell.problem().map(problem -> ": " + problem).orElse(""),
              cell.problem().isPresent() ? "-" : grouped(workload.trials()),
              cell.problem().isPresent() ? "-" : grouped(placements)));
    }
    return new Table(
        plan.title(),
        3,
        List.of("workload", "algorithm", "parameters", "trials", "placements"),
        rows,
        List.of(
            Messages.count(valid, "cell")
                + (valid < rows.size() ? " (and " + (rows.size() - valid) + " invalid)" : "")
                + ", "
                + grouped(total)
                + " placements"));
  }

  private static String grouped(Number number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
