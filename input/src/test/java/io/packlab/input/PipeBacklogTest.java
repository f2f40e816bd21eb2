package io.packlab.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PipeBacklogTest {
  private final PipeBacklog backlog = new PipeBacklog();

  private static String saved(String message) throws IOException {
    Path file = Path.of(message.replaceFirst(".* is saved in ([^;]*).*", "$1"));
    String text = Files.readString(file);
    Files.delete(file);
    return text;
  }

  @Test
  void itSavesTheHeaderAndAllFromALineOn() throws IOException {
    List.of("si", "ze\n1\n2", "2\n3\n4").forEach(chunk -> backlog.add(chunk.getBytes(UTF_8)));
    backlog.describe(1, false);
    assertEquals("size\n22\n3\n4", saved(backlog.save(3).orElseThrow()));
    assertEquals("size\n4", saved(backlog.save(5).orElseThrow()));
    assertEquals(Optional.empty(), backlog.save(6));
  }

  @Test
  void itKeepsOnlyTheLatestAndSaysWhatIsGone() throws IOException {
    for (int chunk = 0; chunk < 200; chunk++) {
      backlog.add("%07d\n".formatted(chunk).repeat(10_000).getBytes(UTF_8));
    }
    assertEquals("0000199\n", saved(backlog.save(2_000_000).orElseThrow()));
    String message = backlog.save(5).orElseThrow();
    assertTrue(message.contains("lines 5 to 430001 lie too far back"), message);
    assertEquals(2_000_000 - 430_001, saved(message).lines().count());
  }
}
