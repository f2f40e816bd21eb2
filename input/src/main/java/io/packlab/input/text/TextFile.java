package io.packlab.input.text;

import io.packlab.input.InputException;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadSettings;
import io.packlab.input.Source;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads a small file whole, in any encoding that sizes are read in. */
public final class TextFile {
  private static final int LARGEST = 16 << 20;

  private TextFile() {}

  public static String read(Path file, Consumer<String> notes) {
    ReadContext reading =
        new ReadContext(
            Source.of(file),
            new ReadSettings().forPlan(),
            legacy ->
                notes.accept(
                    file
                        + ": not UTF-8, so read as Windows-1252; if names look wrong, save it as"
                        + " UTF-8"));
    try (SourceBytes content = new SourceBytes(reading, false)) {
      Reader text = content.text(reading, false).reader(true);
      StringBuilder whole = new StringBuilder();
      char[] buffer = new char[8192];
      for (int count; (count = text.read(buffer)) >= 0; ) {
        if (whole.append(buffer, 0, count).length() > LARGEST) {
          throw reading.fault("is longer than the limit of " + LARGEST + " characters");
        }
      }
      return whole.toString().replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }
}
