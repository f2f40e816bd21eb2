package io.packlab.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;

/** An option or an operand of a command. It has its value once the command line is parsed. */
final class Argument<T> {
  private final ArgSpec spec;
  private final @Nullable T usual;

  Argument(ArgSpec spec, @Nullable T usual) {
    this.spec = spec;
    this.usual = usual;
  }

  /** The same argument with a default. */
  Argument<T> orElse(T value) {
    return new Argument<>(spec, value);
  }

  /** Returns null if the user left it out. */
  @Nullable T given() {
    return spec.getValue();
  }

  /** For an argument that is required, or has a default. */
  T get() {
    T given = given();
    return given != null ? given : requireNonNull(usual);
  }
}
