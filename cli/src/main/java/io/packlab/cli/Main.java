package io.packlab.cli;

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
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * The entry point. Exit code 0 is success, 2 a fault in the user's input, and 1 any other failure.
 */
@Command(
    name = "packlab",
    description = "Online bin packing with few open bins.",
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  private static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private static @Nullable Preloading preloading;

  private Main() {}

  /** Exits outright, since a plugin may have left a thread running. */
  public static void main(String[] args) {
    // Each spares picocli a search for classes at start-up.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    preloading = Preloading.begin();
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
    CommandLine line = commandLine(console, args.length == 0 ? "" : args[0]);
    CommandLine.ParseResult parsed = line.parseArgs(args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      line.usage(console.err());
      return BAD_INPUT;
    }
    Subcommand command = parsed.subcommand().commandSpec().commandLine().getCommand();
    if (preloading != null) {
      preloading.await();
    }
    return command.run(console);
  }

  /** Builds only the command that is asked for, if there is one: reflection is most of start-up. */
  static CommandLine commandLine(Console console, String wanted) {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("run", RunCommand::new);
    commands.put("pack", PackCommand::new);
    commands.put("cut", CutCommand::new);
    commands.put("split", SplitCommand::new);
    commands.put("shard", ShardCommand::new);
    commands.put("list", ListCommand::new);
    commands.put("report", ReportCommand::new);
    commands.put("generate", GenerateCommand::new);
    commands.put("new-plugin", NewPluginCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("worst-case", WorstCaseCommand::new);
    commands.put("completion", CompletionCommand::new);
    CommandLine line = new CommandLine(new Main());
    line.getCommandSpec().version("packlab " + Defaults.VERSION);
    commands.forEach(
        (name, command) -> {
          if (name.equals(wanted) || !commands.containsKey(wanted)) {
            line.addSubcommand(name, command.get());
          }
        });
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
