package io.packlab.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.packlab.input.text.RawBytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class Utf8WriterTest {
  @Property(seed = "1", tries = 20)
  void anyBytesComeOutAsTheyWentInHoweverTheirTextIsCut(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ByteArrayOutputStream given = new ByteArrayOutputStream();
    while (given.size() < 200_000) {
      given.writeBytes(
          List.of("plain text?", "\u00e9", "\ud83d\udc80", "\ufffd")
              .get(random.nextInt(4))
              .getBytes(UTF_8));
      given.write(random.nextInt(20) == 0 ? random.nextInt(256) : ' ');
    }
    String text = RawBytes.decode(given.toByteArray());
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    try (Utf8Writer out = new Utf8Writer(written)) {
      for (int at = 0, count; at < text.length(); at += count) {
        count = Math.min(text.length() - at, random.nextInt(9));
        if (random.nextBoolean()) {
          out.write(text, at, count);
        } else {
          out.write(text.substring(at, at + count).toCharArray());
        }
      }
    }
    assertArrayEquals(given.toByteArray(), written.toByteArray());
  }
}
