package io.packlab.output;

import static java.util.Objects.requireNonNull;

import io.packlab.input.Messages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/** Tells that an output's reader has gone, as {@code head} does. */
public final class BrokenPipe {
  /** Writes to an output. */
  public interface Writing {
    void run() throws IOException;
  }

  private BrokenPipe() {}

  /** Lets the work go on when the reader of one of its outputs has seen enough. */
  public static void ignoreIn(Writing writing) {
    try {
      try {
        writing.run();
      } catch (IOException e) {
        throw new UncheckedIOException(Messages.of(e), e);
      }
    } catch (UncheckedIOException e) {
      if (!is(requireNonNull(e.getCause()))) {
        throw e;
      }
    }
  }

  /**
   * Java gives only the system's message, in the user's language, so this provokes one to match.
   */
  public static boolean is(IOException fault) {
    String message = String.valueOf(fault.getMessage());
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException broken) {
      return message.equals(broken.getMessage());
    }
    return message.contains("Broken pipe") || message.contains("pipe is being closed");
  }
}
