package io.packlab.runner.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.runner.Defaults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns a plan file and its overrides into one resolved tree that holds only known top-level keys.
 */
public final class PlanFile {
  private static final List<String> LISTS = List.of("workloads", "algorithms", "references");
  private static final Pattern IN_LIST =
      Pattern.compile("(?s)(" + String.join("|", LISTS) + ")(?:\\.([^.=]+)|\\[(\\d+)])\\.(.+)");
  private static final Pattern SUBSTITUTED = Pattern.compile("\\$\\{\\??\"?([^.}\"]+)");

  private PlanFile() {}

  /** Reads a plan. Each override is {@code path=value}. */
  public static Config resolve(Path file, List<String> overrides, Consumer<String> notes) {
    try {
      Config plan = Includer.parseFile(file, notes);
      for (String override : overrides) {
        if (!IN_LIST.matcher(override).matches()) {
          plan = parse(override, override).withFallback(plan);
        }
      }
      Set<String> variables =
          SUBSTITUTED
              .matcher(plan.root().render(ConfigRenderOptions.concise()))
              .results()
              .map(found -> found.group(1))
              .collect(Collectors.toSet());
      Config defaults = Defaults.load().getConfig("plan");
      plan = plan.withFallback(defaults).resolve();
      for (String override : overrides) {
        Matcher inList = IN_LIST.matcher(override);
        if (inList.matches()) {
          plan = setInList(plan, override, inList);
        }
      }
      Set<String> known = new TreeSet<>(defaults.root().keySet());
      known.addAll(LISTS);
      known.addAll(List.of("baseline", "vars"));
      // A key of the plan's own is welcome if the plan substitutes it somewhere.
      ConfigObject root = plan.root();
      for (String variable : variables) {
        root = known.contains(variable) ? root : root.withoutKey(variable);
      }
      new Node("the plan", root).entry().allowOnly(known);
      return root.withoutKey("vars")
          .withOrigin(
              com.typesafe.config.ConfigOriginFactory.newSimple(file.toString()).withLineNumber(1))
          .toConfig();
    } catch (ConfigException e) {
      throw fault(file.toString(), e);
    } catch (StackOverflowError e) {
      throw new InputException(file + ": is nested too deeply to read", e);
    }
  }

  /** Returns the plugin jars and folders that a resolved plan names. */
  public static List<Path> plugins(Config plan) {
    List<Path> places = new ArrayList<>();
    for (Node node : new Node("plugins", plan.getValue("plugins")).elements()) {
      if (!Files.exists(node.path())) {
        throw node.fault("no such plugin jar or folder: " + node.path());
      }
      places.add(node.path());
    }
    return places;
  }

  /** Writes a resolved plan as HOCON that reads back as the same plan. */
  public static String render(Config plan) {
    return plan.root().render(ConfigRenderOptions.concise().setJson(false).setFormatted(true));
  }

  private static InputException fault(String file, ConfigException e) {
    if (e.origin() == null) {
      return new InputException(file + ": " + Messages.of(e), e);
    }
    String cause =
        Messages.of(e)
            .replace(e.origin().description() + ": ", "")
            .replaceFirst(
                "(?s)^Cannot concatenate.*",
                "a block or list runs into other text; put a comma or a line break between them, or"
                    + " # before a comment");
    return new InputException(Node.place(e.origin()) + ": " + cause, e);
  }

  private static Config parse(String override, String assignment) {
    String option = "--set " + override;
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      throw new InputException(option + ": write it as path=value, such as trials=100");
    }
    String value = assignment.substring(equals + 1).strip();
    // The shell has taken any quotes off, so a value that is not a structure is quoted again.
    boolean structure = value.matches("(?s)[\\[{\"].*|.*\\$\\{.*|[\\w.-]+");
    return Includer.parseText(
        option,
        assignment.substring(0, equals + 1)
            + (structure ? value : com.typesafe.config.ConfigUtil.quoteString(value)));
  }

  /** HOCON has no path into a list. Here an entry is picked by its index from 0, or by its name. */
  private static Config setInList(Config plan, String override, Matcher path) {
    String list = path.group(1);
    String which = Objects.requireNonNullElse(path.group(2), path.group(3));
    Config change = parse(override, path.group(4)).resolve();
    List<ConfigValue> changed = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Node element :
        plan.hasPath(list) ? new Node(list, plan.getValue(list)).elements() : List.<Node>of()) {
      Entry entry = element.entry();
      List<String> own = new ArrayList<>(List.of(Integer.toString(changed.size())));
      Stream.of("name", "use")
          .flatMap(key -> entry.find(key).stream())
          .forEach(name -> own.add(String.valueOf(name.value().unwrapped())));
      names.addAll(own);
      changed.add(
          own.contains(which)
              ? change.root().withFallback(element.value()).withOrigin(element.value().origin())
              : element.value());
    }
    if (!names.contains(which)) {
      throw new InputException(
          "--set " + override + ": " + Messages.unknown("entry", which, names));
    }
    return plan.withValue(list, ConfigValueFactory.fromIterable(changed));
  }
}
