package io.packlab.runner.plugin;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.Classifier;
import io.packlab.api.Component;
import io.packlab.api.NamedAlgorithm;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.runner.Deadline;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Loads one plugin. Each fault becomes a message with a remedy, and whatever else loads is kept.
 */
final class PluginLoader {
  static final List<Class<? extends Component>> SERVICES =
      List.of(
          Classifier.class, PackingStrategy.class, NamedAlgorithm.class, SizeDistribution.class);

  private static final String UNSHADED = "original-";
  private static final Duration LOAD_LIMIT = Duration.ofSeconds(20);
  private static final Set<String> PLAN_KEYS = Set.of("name", "use", "classifier", "strategy");
  private static final Set<String> WORKLOAD_KEYS =
      Set.of(
          "name",
          "distribution",
          "file",
          "items",
          "capacity",
          "order",
          "outside",
          "seed",
          "trials",
          "weight");

  private PluginLoader() {}

  /**
   * Lists the plugins at a place: a jar or a source file, or a folder of those and of subfolders
   * that hold jars.
   */
  static List<ComponentOrigin> at(Path place) {
    if (Files.isRegularFile(place)) {
      return List.of(ComponentOrigin.of(place));
    }
    if (!Files.isDirectory(place)) {
      throw new InputException(place + ": no such plugin jar or folder");
    }
    List<ComponentOrigin> plugins = new ArrayList<>();
    for (Path entry : walk(place, 1)) {
      List<Path> jars =
          entry.equals(place)
              ? List.of()
              : walk(entry, 2).stream().filter(PluginLoader::isJar).toList();
      if (SourcePlugin.isSource(entry)) {
        plugins.add(ComponentOrigin.of(entry));
      } else if (!jars.isEmpty()) {
        plugins.add(ComponentOrigin.of(entry, jars));
      }
    }
    return plugins;
  }

  static List<Component> load(ComponentOrigin origin, Consumer<String> warnings) {
    Consumer<String> warn = problem -> warnings.accept("plugin " + origin.path() + ": " + problem);
    if (origin.isSource()) {
      return SourcePlugin.load(origin.path(), warn);
    }
    List<URL> urls = new ArrayList<>();
    boolean declares = false;
    for (Path jar : origin.jars()) {
      try (JarFile file = new JarFile(jar.toFile())) {
        declares |=
            SERVICES.stream()
                .anyMatch(
                    service -> file.getEntry("META-INF/services/" + service.getName()) != null);
        urls.add(jar.toUri().toURL());
      } catch (IOException e) {
        warn.accept(
            jar.getFileName()
                + " is corrupt or not a jar ("
                + Messages.reason(e)
                + "); build or download it again");
        return List.of();
      }
    }
    if (!declares) {
      warn.accept(
          "has no packlab service file in META-INF/services; annotate the class with @AutoService"
              + " and name auto-service in annotationProcessorPaths, which JDK 23 and later need."
              + " If it is a library, put it in a subfolder with its plugin");
      return List.of();
    }
    ClassLoader loader = new PluginClassLoader(origin.name(), urls, Map.of());
    return inTime(loader, () -> instantiate(loader, warn), warn);
  }

  static List<Component> inTime(
      ClassLoader loader, Supplier<List<Component>> loading, Consumer<String> warn) {
    Optional<List<Component>> loaded =
        Deadline.call(
            LOAD_LIMIT,
            () -> {
              try (PluginContext unused = new PluginContext(loader)) {
                return loading.get();
              }
            });
    if (loaded.isEmpty()) {
      warn.accept(
          "did not load within "
              + LOAD_LIMIT.toSeconds()
              + " s; move the work out of its constructors");
    }
    return loaded.orElse(List.of());
  }

  private static List<Component> instantiate(ClassLoader loader, Consumer<String> warn) {
    Map<Class<?>, Component> components = new LinkedHashMap<>();
    for (Class<? extends Component> service : SERVICES) {
      Iterator<? extends Component> providers = ServiceLoader.load(service, loader).iterator();
      Set<String> problems = new HashSet<>();
      while (true) {
        try {
          if (!providers.hasNext()) {
            break;
          }
          Component plugin = providers.next();
          checked(plugin, warn)
              .ifPresent(proxy -> components.putIfAbsent(plugin.getClass(), proxy));
        } catch (RuntimeException | Error e) {
          // The iterator moves on after a fault, unless the fault is in reading the service file.
          if (!problems.add(e.toString())) {
            break;
          }
          warn.accept(explain(e));
        }
      }
    }
    return List.copyOf(components.values());
  }

  /** Returns the proxy of a component that can describe itself. */
  static Optional<Component> checked(Component plugin, Consumer<String> warn) {
    Component component = PluginProxy.to(plugin);
    Optional<String> fault = PluginProxy.faultIn(() -> describe(component));
    if (fault.isPresent()) {
      warn.accept(fault.get() + "; mend it, and rebuild the jar if there is one");
      return Optional.empty();
    }
    checkDescription(component);
    return Optional.of(component);
  }

  /** Asks all that does not depend on settings. */
  private static void describe(Component component) {
    component.name();
    component.summary();
    component.parameters();
    if (component instanceof PackingStrategy strategy) {
      strategy.usesClasses();
    }
    if (component instanceof NamedAlgorithm named) {
      named.strategy();
      named.classifier();
      named.fixed();
      named.decreasing();
    }
  }

  private static void checkDescription(Component component) {
    String name = component.name();
    if (name.isBlank()) {
      throw new IllegalArgumentException(component + " has no name");
    }
    for (String key : Settings.defaults(component.parameters()).asText().keySet()) {
      if ((component instanceof SizeDistribution ? WORKLOAD_KEYS : PLAN_KEYS).contains(key)) {
        throw new IllegalArgumentException(
            "parameter \"" + key + "\" of \"" + name + "\" is a key of plans");
      }
    }
    if (component instanceof PackingStrategy strategy && !strategy.usesClasses()) {
      Algorithm.of(strategy);
    }
  }

  private static String explain(Throwable fault) {
    Throwable root = fault;
    for (int depth = 0; root.getCause() != null && depth < 20; depth++) {
      root = root.getCause();
    }
    String message = Messages.of(fault).replaceFirst("^io\\.packlab\\.api\\.\\w+: ", "");
    if (root instanceof UnsupportedClassVersionError) {
      return "was compiled for a newer Java than this one ("
          + Runtime.version().feature()
          + "); compile it with --release 17, or run packlab on a newer Java";
    }
    Optional<String> missing = MissingClass.behind(fault);
    if (missing.isPresent()) {
      return missing.get();
    }
    if (message.endsWith("not found")) {
      return "its service file names a missing class ("
          + message
          + "); rebuild it with mvn clean package";
    }
    if (message.endsWith("could not be instantiated")) {
      return message + ": its constructor threw " + root + "; mend the constructor and rebuild it";
    }
    return message
        + "; mend the class, which must be public with a public constructor of no arguments, and"
        + " rebuild it";
  }

  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Files.isRegularFile(file)
        && name.endsWith(".jar")
        && !name.matches("\\..*|.*-(sources|javadoc)\\.jar")
        && !isUnshaded(file);
  }

  /** Maven's Shade plugin leaves original-NAME.jar, without the libraries, beside NAME.jar. */
  private static boolean isUnshaded(Path jar) {
    String name = String.valueOf(jar.getFileName());
    return name.startsWith(UNSHADED)
        && Files.exists(jar.resolveSibling(name.substring(UNSHADED.length())));
  }

  static List<Path> walk(Path start, int depth) {
    try (Stream<Path> entries =
        Files.walk(start, depth, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw InputException.unreadable(start, e);
    } catch (UncheckedIOException e) {
      throw InputException.unreadable(start, requireNonNull(e.getCause()));
    }
  }
}
