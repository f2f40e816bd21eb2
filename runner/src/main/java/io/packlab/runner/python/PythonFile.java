package io.packlab.runner.python;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A heuristic's source, as it was when it was read.
 *
 * @param path absolute; the file's helpers are beside it
 * @param isCandidate whether it is scored once for a search, so that what it prints and reads is of
 *     no interest, and its arguments keep their defaults
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record PythonFile(Path path, byte[] source, boolean isCandidate) {
  private static final String FUNCTION = "(score|priority(_v\\d+)?|heuristic)";

  private static final Pattern DEFINITION =
      Pattern.compile(
          "\\bdef\\s+NAME\\b|\\bNAME\\s*=|\\bimport\\b.*\\bNAME\\b".replace("NAME", FUNCTION));

  /** Whether the text seems to define a heuristic. */
  public boolean isHeuristic() {
    return DEFINITION.matcher(text()).find();
  }

  String text() {
    return new String(source, ISO_8859_1);
  }

  String name() {
    return String.valueOf(path.getFileName());
  }
}
