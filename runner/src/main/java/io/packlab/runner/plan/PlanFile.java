package io.packlab.runner.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.runner.Defaults;
import io.packlab.runner.Memory;
import io.packlab.runner.plugin.PluginPlace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a plan file and its overrides into one resolved tree that holds only known top-level keys.
 */
public final class PlanFile {
  private static final List<String> LISTS = List.of("workloads", "algorithms", "references");
  private static final Pattern IN_LIST =
      Pattern.compile(
          "(?s)(" + String.join("|", LISTS) + "|figures)(?:\\.([^.=]+)|\\[(\\d+)])\\.(.+)");

  /** The keys whose value is text, even if it looks like a number. */
  private static final Set<String> TEXT =
      Set.of(
          "name",
          "title",
          "file",
          "sheet",
          "column",
          "quantity",
          "instance",
          "workload",
          "algorithm",
          "source");

  private PlanFile() {}

  /** Reads a plan. Each override is {@code path=value}. */
  public static Config resolve(Path file, List<String> overrides, Consumer<String> notes) {
    try {
      Config defaults = Defaults.load().getConfig("plan");
      Config plan = parse(file, overrides, Map.of(), notes);
      Set<String> variables = Substitutions.names(plan.root());
      Map<String, String> environment = new HashMap<>(System.getenv());
      environment.keySet().removeAll(plan.withFallback(defaults).root().keySet());
      if (!Collections.disjoint(variables, environment.keySet())) {
        plan = parse(file, overrides, environment, note -> {});
      }
      Substitutions.requireModest(plan.root());
      plan = plan.withFallback(defaults).resolve();
      if (!variables.isEmpty()) {
        plan = withPathsPlaced(plan, file, overrides, environment, notes);
      }
      for (String override : overrides) {
        Matcher inList = IN_LIST.matcher(override);
        if (inList.matches()) {
          plan = setInList(plan, override, inList, environment);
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
      // These keys came later, so a plan may have variables of their names.
      known.addAll(List.of("optimum", "figures"));
      new PlanValue("the plan", root).entry().allowOnly(known);
      return root.withoutKey("vars")
          .withOrigin(
              com.typesafe.config.ConfigOriginFactory.newSimple(file.toString()).withLineNumber(1))
          .toConfig();
    } catch (ConfigException e) {
      throw fault(file.toString(), e);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          file
              + ": its substitutions and includes expand beyond the heap; shorten them, or "
              + Memory.advice(),
          e);
    } catch (StackOverflowError e) {
      throw new InputException(file + ": is nested too deeply to read", e);
    }
  }

  private static Config withPathsPlaced(
      Config resolved,
      Path file,
      List<String> overrides,
      Map<String, String> environment,
      Consumer<String> notes) {
    Map<String, String> variables = new HashMap<>(environment);
    variables.putAll(SubstitutedPaths.variables(resolved));
    try {
      Config inlined =
          parse(file, overrides, variables, note -> {})
              .withFallback(Defaults.load().getConfig("plan"))
              .resolve();
      return ((ConfigObject) SubstitutedPaths.placed(resolved.root(), inlined.root(), notes))
          .toConfig();
    } catch (ConfigException | InputException shadowed) {
      // A file that is included inside a block may use a variable's name for a block of its own.
      return resolved;
    }
  }

  /** Returns the plugin jars and folders that a resolved plan names. */
  public static List<PluginPlace> plugins(Config plan) {
    List<PluginPlace> places = new ArrayList<>();
    for (PlanValue node : new PlanValue("plugins", plan.getValue("plugins")).elements()) {
      PlanEntry entry =
          node.value() instanceof ConfigObject
              ? node.entry()
              : new PlanEntry(node, Map.of("file", node));
      entry.allowOnly(List.of("file", "reads"));
      places.add(
          new PluginPlace(
              existing(entry.get("file", "my-fit.jar"), "plugin jar or folder"),
              entry.find("reads").stream()
                  .flatMap(reads -> reads.elements().stream())
                  .map(read -> existing(read, "file or folder"))
                  .toList()));
    }
    return places;
  }

  private static Path existing(PlanValue node, String what) {
    if (!Files.exists(node.path())) {
      throw node.fault("no such " + what + ": " + node.path());
    }
    return node.path();
  }

  /** Writes a resolved plan as HOCON that reads back as the same plan. */
  public static String render(Config plan) {
    return exact(plan.root())
        .render(ConfigRenderOptions.concise().setJson(false).setFormatted(true));
  }

  /** Returns a single value for JSON: a number as a number, unless its key takes text. */
  public static @Nullable Object plain(String key, ConfigValue value) {
    return (TEXT.contains(key) ? exact(value) : value).unwrapped();
  }

  /** Makes text of each number that would not be written as it was, such as 2024.10 or 007. */
  private static ConfigValue exact(ConfigValue value) {
    if (value instanceof ConfigObject object) {
      Map<String, ConfigValue> fields = new HashMap<>();
      object.forEach((key, field) -> fields.put(key, exact(field)));
      return ConfigValueFactory.fromMap(fields);
    }
    if (value instanceof ConfigList list) {
      return ConfigValueFactory.fromIterable(list.stream().map(PlanFile::exact).toList());
    }
    if (value.valueType() != ConfigValueType.NUMBER) {
      return value;
    }
    String text = new PlanValue("", value).text();
    return text.equals(value.unwrapped().toString()) ? value : ConfigValueFactory.fromAnyRef(text);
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
    return new InputException(PlanValue.place(e.origin()) + ": " + cause, e);
  }

  private static Config parse(
      Path file, List<String> overrides, Map<String, String> environment, Consumer<String> notes) {
    Config plan = Includer.parseFile(file, environment, notes);
    for (String override : overrides) {
      if (!IN_LIST.matcher(override).matches()) {
        plan = parse(override, override, environment).withFallback(plan);
      }
    }
    return plan;
  }

  private static Config parse(String override, String assignment, Map<String, String> environment) {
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
            + (structure ? value : com.typesafe.config.ConfigUtil.quoteString(value)),
        environment);
  }

  /** HOCON has no path into a list. Here an entry is picked by its index from 0, or by its name. */
  private static Config setInList(
      Config plan, String override, Matcher path, Map<String, String> environment) {
    String list = path.group(1);
    String which = Objects.requireNonNullElse(path.group(2), path.group(3));
    Config change = parse(override, path.group(4), environment).resolve();
    List<ConfigValue> changed = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (PlanValue element :
        plan.hasPath(list)
            ? new PlanValue(list, plan.getValue(list)).elements()
            : List.<PlanValue>of()) {
      PlanEntry entry = element.entry();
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
