package io.packlab.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import io.packlab.runner.plan.InputFiles;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.plugin.ComponentOrigin;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.python.Interpreter;
import java.nio.file.Path;
import java.util.List;

/** A plan and its overrides. */
final class PlanOptions {
  final Argument<Path> file;
  final Argument<List<String>> overrides;

  PlanOptions(CommandSyntax syntax) {
    file = syntax.operand("PLAN", Path.class, "A HOCON file.");
    overrides =
        syntax.repeated(
            "--set=PATH=VALUE",
            String.class,
            "Override a value of the plan, as in trials=100 or workloads.0.items=1000.");
  }

  String stem() {
    return String.valueOf(file.get().getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  PlanReader.Workloads workloads(Subcommand command, Console console) {
    Config resolved = PlanFile.resolve(file.get(), overrides.get(), console::note);
    return PlanReader.workloads(
        resolved, command.registry(console, PlanFile.plugins(resolved)), console::note);
  }

  Plan read(Subcommand command, Console console) {
    return read(command, console, 0);
  }

  /** If there is a Python plugin, so many interpreters start at once. */
  Plan read(Subcommand command, Console console, int interpreters) {
    Config resolved = PlanFile.resolve(file.get(), overrides.get(), console::note);
    if (resolved.getValue("title").unwrapped().equals("")) {
      resolved = resolved.withValue("title", ConfigValueFactory.fromAnyRef(stem()));
    }
    Registry registry = command.registry(console, PlanFile.plugins(resolved));
    if (registry.origins().stream().anyMatch(ComponentOrigin::isPython)) {
      Interpreter.startSpare(interpreters);
    }
    return PlanReader.read(resolved, registry, InputFiles::onDisk, console::note);
  }
}
