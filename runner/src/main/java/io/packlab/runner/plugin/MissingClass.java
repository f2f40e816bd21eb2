package io.packlab.runner.plugin;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the author of a plugin which class it lacks, and how to ship the library that has it. */
public final class MissingClass {
  private MissingClass() {}

  /** Returns "needs the missing class ...", if that is what caused a fault. */
  static Optional<String> behind(Throwable fault) {
    return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
        .limit(20)
        .filter(
            cause ->
                cause instanceof ClassNotFoundException || cause instanceof NoClassDefFoundError)
        .map(cause -> String.valueOf(cause.getMessage()).replace('/', '.'))
        // The JVM throws the same error, with a sentence, for a class whose initialiser has failed.
        .filter(name -> !name.contains(" "))
        .findFirst()
        .map(
            name ->
                "needs the missing class "
                    + name
                    + "; put the plugin and its libraries together in a subfolder, or build them"
                    + " into one jar, as the project that new-plugin writes does");
  }

  /** Returns what to add to the message of a fault, which is nothing if no class is missing. */
  public static String remedy(Throwable fault) {
    return behind(fault).map(need -> "; the plugin " + need).orElse("");
  }
}
