package io.packlab.cli;

import java.io.IOException;

/** {@code packlab completion}. */
final class CompletionCommand extends Subcommand {
  CompletionCommand() {
    super("Print a completion script for bash and zsh.");
  }

  @Override
  int run(Console console) throws IOException {
    console
        .out()
        .write(picocli.AutoComplete.bash("packlab", Main.commandLine(console, Main.commands(""))));
    return 0;
  }
}
