package io.packlab.cli;

import static java.util.Objects.requireNonNull;

import io.packlab.api.AlgorithmException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.BrokenPipe;
import io.packlab.runner.Defaults;
import io.packlab.runner.Memory;
import io.packlab.runner.RunException;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * The entry point. Exit code 0 is success, 2 a fault in the user's input, and 1 any other failure.
 */
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final List<String> NAMES =
      List.of(
          "run",
          "score",
          "pack",
          "cut",
          "split",
          "shard",
          "list",
          "report",
          "generate",
          "new-plugin",
          "verify",
          "worst-case",
          "completion");

  private Main() {}

  /** Exits outright, since a plugin may have left a thread running. */
  public static void main(String[] args) {
    // Each spares picocli a search for classes at start-up.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    Console console = Console.system();
    Exit.guard(console);
    Exit.with(run(console, args));
  }

  static int run(Console console, String... args) {
    try {
      try {
        return execute(console, args);
      } finally {
        console.out().flush();
      }
    } catch (Throwable fault) {
      return explain(console, fault, Arrays.asList(args).contains("--debug"));
    }
  }

  private static int execute(Console console, String[] args) throws Exception {
    Map<String, Subcommand> commands = commands(args.length == 0 ? "" : args[0]);
    CommandLine line = commandLine(console, commands);
    CommandLine.ParseResult parsed = line.parseArgs(args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      line.usage(console.err());
      return BAD_INPUT;
    }
    Subcommand command = requireNonNull(commands.get(parsed.subcommand().commandSpec().name()));
    return command.run(console);
  }

  /** Builds only the command that is asked for, if there is one, and otherwise all. */
  static Map<String, Subcommand> commands(String wanted) {
    Map<String, Subcommand> commands = new LinkedHashMap<>();
    for (String name : NAMES.contains(wanted) ? List.of(wanted) : NAMES) {
      commands.put(name, command(name));
    }
    return commands;
  }

  private static Subcommand command(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "score" -> new ScoreCommand();
      case "pack" -> new PackCommand();
      case "cut" -> new CutCommand();
      case "split" -> new SplitCommand();
      case "shard" -> new ShardCommand();
      case "list" -> new ListCommand();
      case "report" -> new ReportCommand();
      case "generate" -> new GenerateCommand();
      case "new-plugin" -> new NewPluginCommand();
      case "verify" -> new VerifyCommand();
      case "worst-case" -> new WorstCaseCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  static CommandLine commandLine(Console console, Map<String, Subcommand> commands) {
    CommandSyntax syntax = new CommandSyntax("Online bin packing with few open bins.");
    syntax.helpOption();
    syntax.custom("-V, --version", "Show the version.", option -> option.versionHelp(true));
    syntax
        .spec
        .name("packlab")
        .version("packlab " + Defaults.VERSION)
        .usageMessage()
        .synopsisSubcommandLabel("COMMAND");
    CommandLine line = new CommandLine(syntax.spec);
    for (Map.Entry<String, Subcommand> command : commands.entrySet()) {
      line.addSubcommand(command.getKey(), command.getValue().spec());
    }
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(console.out()))
        .setErr(console.err());
  }

  private static int explain(Console console, Throwable fault, boolean debug) {
    Throwable io =
        fault instanceof UncheckedIOException || fault instanceof RunException
            ? fault.getCause()
            : fault;
    if (io instanceof IOException failed && BrokenPipe.is(failed)) {
      return 0;
    }
    if (fault instanceof ParameterException usage) {
      console.note("packlab: " + usage.getMessage());
      if (!CommandLine.UnmatchedArgumentException.printSuggestions(usage, console.err())) {
        console.note(
            "See `" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
      }
      return BAD_INPUT;
    }
    boolean expected =
        fault instanceof InputException
            || fault instanceof AlgorithmException
            || fault instanceof RunException
            || io instanceof IOException;
    if (fault instanceof OutOfMemoryError) {
      console.note(
          "packlab: out of memory"
              + Registry.pluginIn(fault.getStackTrace())
                  .map(name -> " in the plugin " + name)
                  .orElse("")
              + "; "
              + Memory.advice());
    } else {
      console.note(
          "packlab: " + (expected ? Messages.of(fault) : fault + " (--debug shows where)"));
    }
    // What became of the input follows the fault.
    Stream.of(fault.getSuppressed())
        .filter(InputException.class::isInstance)
        .forEach(remark -> console.note(Messages.of(remark)));
    if (debug) {
      fault.printStackTrace(console.err());
    }
    return fault instanceof InputException ? BAD_INPUT : 1;
  }
}
