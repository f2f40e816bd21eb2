package io.packlab.runner.python;

import io.packlab.input.Messages;
import io.packlab.output.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * How the user's Python is started. packlab's own modules go with the command, so no file is
 * needed.
 */
final class PythonCommand {
  private static final String SETTING = "PACKLAB_PYTHON";

  /**
   * Starts a command that ignores signals, as do any scripts on its way to the interpreter. A
   * signal to the whole process group is packlab's to act on, and it needs the heuristic for its
   * last rows.
   */
  private static final List<String> IGNORING_SIGNALS =
      List.of("/bin/sh", "-c", "trap '' HUP INT TERM; exec \"$@\"", "packlab");

  static final boolean POSIX = Files.isExecutable(Path.of(IGNORING_SIGNALS.get(0)));

  private PythonCommand() {}

  /** The command that calls main of the first module with one argument. */
  static ProcessBuilder of(String argument, String... modules) {
    List<String> command = new ArrayList<>(POSIX ? IGNORING_SIGNALS : List.of());
    command.addAll(
        List.of(
            interpreter(), "-B", "-c", Template.read(PythonCommand.class, "start.py"), argument));
    for (String module : modules) {
      command.addAll(
          List.of(
              "packlab_" + module,
              Template.read(PythonCommand.class, "packlab_" + module + ".py")));
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    // The trials use the cores already.
    List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
        .forEach(name -> builder.environment().putIfAbsent(name, "1"));
    builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
    return builder;
  }

  static String notInstalled() {
    return "needs Python 3 with NumPy, and "
        + Messages.quote(interpreter())
        + " cannot be run; install both, as with `apt install python3-numpy`, or set "
        + SETTING
        + " to the interpreter";
  }

  private static String interpreter() {
    String named = Objects.requireNonNullElse(System.getenv(SETTING), "");
    return named.isEmpty() ? "python3" : named;
  }
}
