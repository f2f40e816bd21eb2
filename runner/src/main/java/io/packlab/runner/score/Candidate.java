package io.packlab.runner.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.packlab.api.Algorithm;
import io.packlab.input.Messages;
import io.packlab.output.Json;
import io.packlab.runner.RunException;
import io.packlab.runner.python.HeuristicWarnings;
import io.packlab.runner.python.PythonFile;
import io.packlab.runner.python.PythonStrategy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;

/** A heuristic to score. */
public final class Candidate {
  final String name;

  /** Makes it ready for a worker, or throws why it cannot be run. */
  final Function<JavaHelper, Loaded> loader;

  private Candidate(String name, Function<JavaHelper, Loaded> loader) {
    this.name = name;
    this.loader = loader;
  }

  /** A candidate in a process of its own. */
  interface Loaded {
    /** Throws if the candidate fails. An interrupt ends its process. */
    long bins(HeldTrial trial);

    void close();
  }

  private static final int LONGEST_NAME = 80;

  /** The file is read now, so a search may write the next candidate to the same path. */
  public static Candidate ofFile(String name) {
    try {
      if (!name.endsWith(".py") && !name.endsWith(".java")) {
        return failed(name, "a candidate is a .py or a .java file");
      }
      Path file = Path.of(name).toAbsolutePath();
      byte[] source = Files.readAllBytes(file);
      return name.endsWith(".py")
          ? python(name, file, source)
          : new Candidate(name, helper -> helper.load(String.valueOf(file.getFileName()), source));
    } catch (IOException e) {
      return failed(name, "cannot be read: " + Messages.reason(e));
    } catch (InvalidPathException e) {
      return failed(name, "is no path: " + e.getReason());
    }
  }

  /** A line is a path, or a JSON object with a name and Python code. */
  public static Candidate ofLine(String line) {
    if (!line.startsWith("{")) {
      return ofFile(line);
    }
    try {
      JsonNode object = Json.MAPPER.readTree(line);
      String name = object.path("name").asText("");
      return object.path("code").isTextual()
          ? python(
              name,
              Path.of("candidate.py").toAbsolutePath(),
              object.path("code").asText().getBytes(UTF_8))
          : failed(name, "the line has no \"code\" with the source as a string");
    } catch (JsonProcessingException e) {
      return failed(
          line.substring(0, Math.min(LONGEST_NAME, line.length())),
          "the line is not valid JSON: " + e.getOriginalMessage());
    }
  }

  private static Candidate failed(String name, String why) {
    return new Candidate(
        name,
        helper -> {
          throw new RunException(why);
        });
  }

  private static Candidate python(String name, Path file, byte[] source) {
    return new Candidate(
        name, helper -> new Python(new PythonStrategy(new PythonFile(file, source, true))));
  }

  private record Python(PythonStrategy strategy) implements Loaded {
    @Override
    public long bins(HeldTrial trial) {
      HeuristicWarnings.sendTo(warning -> {});
      return trial.bins(Algorithm.of(strategy));
    }

    @Override
    public void close() {
      strategy.close();
    }
  }
}
