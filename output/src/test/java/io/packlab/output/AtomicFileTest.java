package io.packlab.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.input.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    AtomicFile.Content failing =
        out -> {
          out.write("new");
          out.flush();
          throw new IOException("disk full");
        };
    String message =
        assertThrows(UncheckedIOException.class, () -> AtomicFile.write(file, failing))
            .getMessage();
    assertTrue(message.contains("a.csv") && message.contains("disk full"), message);
    assertEquals("old", Files.readString(file));
    assertEquals(List.of("a.csv"), List.of(folder.toFile().list()));
  }

  @Test
  void aDanglingLinkIsFollowed() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("real.csv"));
    AtomicFile.write(link, out -> out.write("é\uD83D\uDE00"));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("é\uD83D\uDE00", Files.readString(folder.resolve("real.csv")));
  }

  @Test
  void aCircleOfLinksIsRefused() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertTrue(
        assertThrows(InputException.class, () -> OutputPath.require(loop, "csv", note -> {}))
            .getMessage()
            .contains("circle"));
  }
}
