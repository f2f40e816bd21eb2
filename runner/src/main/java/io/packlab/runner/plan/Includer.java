package io.packlab.runner.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.text.TextFile;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Parses plan files. An include is a local file, relative to the file that names it, and must
 * exist.
 */
final class Includer
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final int DEEPEST = 20;

  private final String place;
  private final Path file;
  private final String text;
  private final int depth;
  private final Map<String, String> variables;
  private final Consumer<String> notes;

  private Includer(
      String place,
      Path file,
      String text,
      int depth,
      Map<String, String> variables,
      Consumer<String> notes) {
    this.variables = variables;
    this.place = place;
    this.file = file;
    this.text = text;
    this.depth = depth;
    this.notes = notes;
  }

  /** The variables are written in where they are substituted. */
  static Config parseFile(Path file, Map<String, String> variables, Consumer<String> notes) {
    return new Includer(file.toString(), file, TextFile.read(file, notes), 0, variables, notes)
        .parse();
  }

  /** Parses an option's text, whose includes are relative to the working directory. */
  static Config parseText(String option, String text, Map<String, String> variables) {
    return new Includer(option, Path.of("option"), text, 0, variables, note -> {}).parse();
  }

  private Config parse() {
    return ConfigFactory.parseString(
        Substitutions.inline(text, variables),
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(place)
            .setIncluder(this));
  }

  /** The library's own includer is what would fetch a URL, so it is never fallen back on. */
  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    if (name.matches("(?s)[a-zA-Z][\\w+.-]+:.*")) {
      throw refusal(name);
    }
    if (depth >= DEEPEST) {
      throw fault(
          name,
          "includes nest more than "
              + DEEPEST
              + " deep; does "
              + Messages.quote(name)
              + " include itself?");
    }
    try {
      Path plain = file.resolveSibling(name);
      Path included = Files.exists(plain) ? plain : file.resolveSibling(name + ".conf");
      if (!Files.isRegularFile(included)) {
        throw fault(name, "cannot include " + plain + ": no such file");
      }
      return new Includer(
              included.toString(),
              included,
              TextFile.read(included, notes),
              depth + 1,
              variables,
              notes)
          .parse()
          .root();
    } catch (InvalidPathException e) {
      throw fault(name, "cannot include " + Messages.quote(name) + ": " + e.getReason());
    }
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File what) {
    return include(context, what.getPath());
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
    throw refusal(what.toString());
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String what) {
    throw refusal(what);
  }

  private InputException refusal(String name) {
    return fault(
        name,
        "cannot include "
            + Messages.quote(name)
            + ": a plan includes only local files, and never fetches a URL; save it beside the"
            + " plan");
  }

  /** The library does not say where an include stands, so the line is found by its text. */
  private InputException fault(String name, String message) {
    List<String> lines = text.lines().toList();
    int line =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).contains("include") && lines.get(i).contains(name))
            .findFirst()
            .orElse(0);
    return InputException.at(place, line + 1L, message);
  }
}
