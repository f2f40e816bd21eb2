package io.packlab.runner.python;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A file in which an interpreter keeps the moves of its current request. If the interpreter crashes
 * or is ended, those moves are still made, so the fault is reported at the right item.
 */
final class MovesFile {
  private static final int BYTES = Long.BYTES * (1 + 2 * PythonPlacer.MOST_SIZES);

  private String name = "";
  private ByteBuffer memory = ByteBuffer.allocate(BYTES);

  /** Without a temporary folder, a fault is reported at the first item of its request. */
  MovesFile() {
    try {
      name = Files.createTempFile("packlab-", ".moves").toString();
      try (FileChannel file =
          FileChannel.open(Path.of(name), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        memory = file.map(FileChannel.MapMode.READ_WRITE, 0, BYTES);
      }
    } catch (IOException e) {
      unlink();
    }
  }

  String name() {
    return name;
  }

  /**
   * The interpreter removes its name once it has it open. This is for one that never got so far.
   */
  void unlink() {
    new File(name).delete();
  }

  long[] moves() {
    LongBuffer numbers = memory.order(ByteOrder.nativeOrder()).asLongBuffer();
    long count = numbers.get();
    long[] moves = new long[count < 0 || count > numbers.remaining() ? 0 : (int) count & ~1];
    numbers.get(moves);
    return moves;
  }
}
