package io.packlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.packlab.input.Messages;
import io.packlab.input.Source;
import io.packlab.output.Utf8Writer;
import io.packlab.runner.plugin.ComponentOrigin;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The standard streams, and where this packlab is installed.
 *
 * @param terminal whether standard error is a terminal
 * @param installedPlugins the plugins folder beside the installation, if there is one
 */
record Console(
    InputStream in, Writer out, PrintWriter err, boolean terminal, List<Path> installedPlugins) {
  /** Stands for standard input or output, in place of a file. */
  static final Path STANDARD = Path.of("-");

  /**
   * System.out is passed by: it hides write errors, and a plugin's prints must not join the
   * results.
   */
  static Console system() {
    Writer out = new Utf8Writer(new FileOutputStream(FileDescriptor.out));
    System.setOut(System.err);
    return new Console(
        // In JDK 17 and 21, FileInputStream's own readAllBytes seeks, which fails on a pipe.
        new FilterInputStream(new FileInputStream(FileDescriptor.in)) {},
        out,
        new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
        Boolean.getBoolean("packlab.terminal"),
        pluginsFolder().stream().filter(Files::isDirectory).toList());
  }

  /** The launcher names it. Under java -jar it lies beside the folder of the jars. */
  private static Optional<Path> pluginsFolder() {
    String named = System.getProperty("packlab.plugins", System.getenv("PACKLAB_PLUGINS"));
    if (named != null) {
      return Optional.of(Path.of(named));
    }
    return Optional.ofNullable(ComponentOrigin.locationOf(Console.class).getParent())
        .filter(folder -> folder.endsWith("lib"))
        .map(lib -> lib.resolveSibling("plugins"));
  }

  void note(String message) {
    err.println(Messages.printable(message));
  }

  /** On a terminal, replaces the line that shows progress. */
  void status(String line) {
    if (terminal) {
      err.append("\r\u001b[K").append(line).flush();
    }
  }

  Source source(Path file) {
    return file.equals(STANDARD) ? Source.of(in) : Source.of(file);
  }
}
