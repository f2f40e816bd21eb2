package io.packlab.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A plan and its overrides. */
final class PlanOptions {
  @Parameters(paramLabel = "PLAN", description = "A HOCON file.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Override a value of the plan, as in trials=100 or workloads.0.items=1000.")
  List<String> overrides = new ArrayList<>();

  String stem() {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  Plan read(Subcommand command, Console console) {
    Config resolved = PlanFile.resolve(file, overrides, console::note);
    if (resolved.getValue("title").unwrapped().equals("")) {
      resolved = resolved.withValue("title", ConfigValueFactory.fromAnyRef(stem()));
    }
    return PlanReader.read(
        resolved,
        command.registry(console, PlanFile.plugins(resolved)),
        path -> path,
        console::note);
  }
}
