package io.packlab.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

/** {@code packlab completion}. */
@Command(description = "Print a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  int run(Console console) throws IOException {
    console.out().write(picocli.AutoComplete.bash("packlab", Main.commandLine(console, "")));
    return 0;
  }
}
