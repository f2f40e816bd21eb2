package io.packlab.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/** Tells that an output's reader has gone, as {@code head} does. */
public final class BrokenPipe {
  private BrokenPipe() {}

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
