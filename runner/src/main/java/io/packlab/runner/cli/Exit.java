package io.packlab.runner.cli;

import io.packlab.runner.output.WholeFile;
import io.packlab.runner.plugin.Registry;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes an end that packlab did not choose a failure, whatever code it was given. */
final class Exit {
  private static volatile boolean chosen;

  private Exit() {}

  static void guard(Console console) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> check(console)));
  }

  static void with(int code) {
    chosen = true;
    System.exit(code);
  }

  /** A signal does not go through Runtime.exit, and keeps its own code. */
  private static void check(Console console) {
    WholeFile.discardDrafts();
    if (chosen) {
      return;
    }
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      if (Stream.of(stack).anyMatch(Exit::isExit)) {
        Optional<String> plugin = Registry.pluginIn(stack);
        console.note(
            "packlab: "
                + plugin.map(name -> "the plugin " + name).orElse("a library")
                + " ended the process before the work was done"
                + (plugin.isPresent() ? "; it must throw an exception, not call System.exit" : ""));
        Runtime.getRuntime().halt(1);
      }
    }
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals("java.lang.Runtime") && frame.getMethodName().equals("exit");
  }
}
