package io.packlab.runner.plugin;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.api.Classifier;
import io.packlab.api.Component;
import io.packlab.api.NamedAlgorithm;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Revision;
import io.packlab.input.Messages;
import io.packlab.output.Checksum;
import io.packlab.runner.Defaults;
import io.packlab.runner.python.Keywords;
import io.packlab.runner.python.OpenedFile;
import io.packlab.runner.python.PythonStrategy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every component that this run can use, and where each came from. */
public final class Registry {
  private final IdentityHashMap<Component, ComponentOrigin> origins = new IdentityHashMap<>();
  private final List<Component> components = new ArrayList<>();
  private final Map<Path, String> checksums = new ConcurrentHashMap<>();
  private final Set<ComponentOrigin> unloaded = ConcurrentHashMap.newKeySet();
  private final Consumer<String> warnings;
  private final Catalog catalog;
  private final Map<String, NamedAlgorithm> namedAlgorithms;

  private Registry(List<ComponentOrigin> plugins, Consumer<String> warnings) {
    this.warnings = warnings;
    origins.putAll(BuiltIns.ORIGINS);
    components.addAll(BuiltIns.ALL);
    // One plugin may be reached twice, say through the plan and through --plugins. A Python file's
    // name is its algorithm's, so a copy under another name is another plugin.
    Map<String, ComponentOrigin> distinct = new LinkedHashMap<>();
    for (ComponentOrigin plugin : plugins) {
      distinct.merge(
          checksums(plugin.jars()) + (plugin.isPython() ? plugin.name() : ""),
          plugin,
          (first, again) -> first.reading(again.data()));
    }
    for (ComponentOrigin plugin : distinct.values()) {
      PluginLoader.load(plugin, warnings).forEach(component -> add(component, plugin));
    }
    // A heuristic may be paired with any classifier, so it cannot have a parameter of theirs.
    components.stream()
        .flatMap(component -> heuristic(component).stream())
        .forEach(
            heuristic ->
                heuristic.reserve(
                    all(Classifier.class).values().stream()
                        .flatMap(each -> each.parameters().stream())
                        .map(Parameter::name)
                        .toList()));
    Catalog unchecked = Catalog.of(components);
    components.removeIf(
        component ->
            component instanceof NamedAlgorithm
                && !origin(component).isBuiltIn()
                && !assembles(unchecked, component));
    catalog = Catalog.of(components);
    namedAlgorithms = all(NamedAlgorithm.class);
  }

  /** The built-in components keep no state, so one of each serves every registry. */
  private static final class BuiltIns {
    static final List<Component> ALL = new ArrayList<>();
    static final IdentityHashMap<Component, ComponentOrigin> ORIGINS = new IdentityHashMap<>();

    static {
      Set<Class<?>> seen = new HashSet<>();
      for (Class<? extends Component> service : PluginLoader.SERVICES) {
        for (Component component : ServiceLoader.load(service, Registry.class.getClassLoader())) {
          if (seen.add(component.getClass())) {
            ALL.add(component);
            ORIGINS.put(component, ComponentOrigin.builtIn(component.getClass()));
          }
        }
      }
    }
  }

  /** Loads the built-ins, then the plugins at these places. The first to take a name keeps it. */
  public static Registry load(List<Path> places, Consumer<String> warnings) {
    return at(places.stream().map(PluginPlace::new).toList(), warnings);
  }

  public static Registry at(List<PluginPlace> places, Consumer<String> warnings) {
    return of(places.stream().flatMap(place -> place.origins().stream()).toList(), warnings);
  }

  public static Registry of(List<ComponentOrigin> plugins, Consumer<String> warnings) {
    return new Registry(plugins, warnings);
  }

  public Catalog catalog() {
    return catalog;
  }

  /** Returns the components of one kind, sorted by name. */
  public <T extends Component> Map<String, T> all(Class<T> kind) {
    Map<String, T> byName = new TreeMap<>();
    components.stream()
        .filter(kind::isInstance)
        .forEach(component -> byName.put(component.name(), kind.cast(component)));
    return byName;
  }

  /** Returns all that may be named as the strategy of a pair, sorted by name. */
  public Map<String, Component> strategies() {
    Map<String, Component> byName = new TreeMap<>(all(PackingStrategy.class));
    namedAlgorithms.values().stream()
        .filter(named -> named.classifier().isEmpty() && !named.decreasing())
        .forEach(named -> byName.put(named.name(), named));
    return byName;
  }

  /** Returns the component that gives an algorithm its name. */
  public Component namer(Algorithm algorithm) {
    return Objects.<Component>requireNonNullElse(
        namedAlgorithms.get(algorithm.name()), algorithm.strategy());
  }

  public ComponentOrigin origin(Component component) {
    return requireNonNull(origins.get(component));
  }

  /** Returns the plugins that any part of an algorithm comes from. */
  public List<ComponentOrigin> plugins(Algorithm algorithm) {
    return parts(algorithm)
        .map(this::origin)
        .filter(origin -> !origin.isBuiltIn())
        .distinct()
        .toList();
  }

  /** Says what went wrong in a plugin when this algorithm was asked about itself, if anything. */
  public Optional<String> fault(Algorithm algorithm) {
    return PluginProxy.faultIn(
        () -> {
          algorithm
              .classifier()
              .ifPresent(classifier -> classifier.classCount(algorithm.settings()));
          if (algorithm.problem().isEmpty()) {
            algorithm.maxOpen();
            algorithm.guarantee();
            algorithm.needs();
            algorithm.support();
          }
        });
  }

  /**
   * Gives this thread the context of an algorithm's plugin, for a run. A thread that it starts has
   * that context too.
   */
  public PluginContext enter(Algorithm algorithm) {
    ClassLoader loader = loaderOf(algorithm.strategy());
    return new PluginContext(
        loader != null ? loader : algorithm.classifier().map(this::loaderOf).orElse(null));
  }

  private @Nullable ClassLoader loaderOf(Component part) {
    return origin(part).isBuiltIn() ? null : PluginProxy.of(part).loader();
  }

  /** Returns the plugins that have classes in this JVM. */
  public List<ComponentOrigin> loadedJava() {
    return origins().stream()
        .filter(origin -> !origin.isBuiltIn() && !origin.isPython() && !unloaded.contains(origin))
        .toList();
  }

  /** Unloads a plugin, to free what it has leaked. Its later runs fail. */
  public void unload(ComponentOrigin plugin) {
    unloaded.add(plugin);
    proxiesOf(plugin).forEach(PluginProxy::shut);
  }

  /** Undoes {@link #unload}, with new classes. A plugin whose files have changed stays unloaded. */
  public void reload(ComponentOrigin plugin) {
    if (plugin.files().stream()
        .allMatch(
            file -> Files.isReadable(file) && Checksum.of(file).equals(checksums(List.of(file))))) {
      List<Component> again = PluginLoader.load(plugin, warning -> {});
      proxiesOf(plugin).forEach(proxy -> proxy.reopen(again));
      unloaded.remove(plugin);
    }
  }

  private Stream<PluginProxy> proxiesOf(ComponentOrigin plugin) {
    return components.stream()
        .filter(component -> origin(component).equals(plugin))
        .map(PluginProxy::of);
  }

  public boolean isUnloaded(Algorithm algorithm) {
    return plugins(algorithm).stream().anyMatch(unloaded::contains);
  }

  /** Returns whether any part of an algorithm comes from a plugin. */
  public boolean usesPlugin(Algorithm algorithm) {
    return !plugins(algorithm).isEmpty();
  }

  /** Returns the plugins of an algorithm as " [a.jar]", to follow a message. */
  public String cite(Algorithm algorithm) {
    return plugins(algorithm).stream().map(origin -> " [" + origin.name() + "]").collect(joining());
  }

  /** Returns the parts of an algorithm that are past their first revision, as "name 2". */
  public String revisions(Algorithm algorithm) {
    return parts(algorithm)
        .distinct()
        .filter(part -> part.getClass().isAnnotationPresent(Revision.class))
        .map(part -> part.name() + " " + part.getClass().getAnnotation(Revision.class).value())
        .collect(joining(", "));
  }

  /** Returns the innermost plugin that a stack is in. */
  public static Optional<String> pluginIn(StackTraceElement[] stack) {
    return Stream.of(stack)
        .map(frame -> String.valueOf(frame.getClassLoaderName()))
        .filter(loader -> loader.startsWith(PluginClassLoader.PREFIX))
        .map(loader -> loader.substring(PluginClassLoader.PREFIX.length()))
        .findFirst();
  }

  /** Returns where in a plugin's source a fault arose, as " at Name.java:12", or else nothing. */
  public static String placeOf(Throwable fault) {
    return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
        .limit(20)
        .flatMap(cause -> Stream.of(cause.getStackTrace()))
        .filter(
            frame ->
                (PluginClassLoader.PREFIX + frame.getFileName()).equals(frame.getClassLoaderName()))
        .findFirst()
        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("");
  }

  /** Returns every origin that gave a component, in order of loading. */
  public List<ComponentOrigin> origins() {
    return components.stream().map(this::origin).distinct().toList();
  }

  /**
   * Identifies a plugin's code and data, whatever its files are called. It is empty for a built-in.
   */
  public String checksum(ComponentOrigin origin) {
    return origin.isBuiltIn() ? "" : checksums(origin.files());
  }

  private String checksums(List<Path> files) {
    return files.stream()
        .map(
            file ->
                checksums.computeIfAbsent(
                    file, f -> Files.isReadable(f) ? Checksum.of(f) : f.toString()))
        .collect(joining("+"));
  }

  /** Returns the files that an algorithm's Python heuristic has read so far. */
  public Set<OpenedFile> opened(Algorithm algorithm) {
    return heuristic(algorithm.strategy()).map(PythonStrategy::opened).orElse(Set.of());
  }

  /** Returns the keyword arguments of an algorithm's Python heuristic. */
  public Keywords keywords(Algorithm algorithm) {
    return heuristic(algorithm.strategy()).map(PythonStrategy::keywords).orElse(Keywords.NONE);
  }

  private Optional<PythonStrategy> heuristic(Component component) {
    return origin(component).isPython()
            && PluginProxy.of(component).plugin() instanceof PythonStrategy heuristic
        ? Optional.of(heuristic)
        : Optional.empty();
  }

  private Stream<Component> parts(Algorithm algorithm) {
    Component namer = namer(algorithm);
    // The name of a pair that nothing names ends in that of its strategy.
    String rule =
        namer instanceof NamedAlgorithm named
            ? named.strategy()
            : algorithm
                .classifier()
                .map(c -> algorithm.name().substring(c.name().length() + 1))
                .orElse("");
    return Stream.<@Nullable Component>of(
            namer,
            namedAlgorithms.get(rule),
            algorithm.strategy(),
            algorithm.classifier().orElse(null))
        .filter(Objects::nonNull);
  }

  private void add(Component component, ComponentOrigin origin) {
    Optional<Component> rival =
        components.stream()
            .filter(other -> other.name().equals(component.name()) && compete(other, component))
            .findFirst();
    if (rival.isPresent()
        && origin(rival.get()).isBuiltIn()
        && Defaults.load().getStringList("added-names").contains(component.name())) {
      components.remove(rival.get());
      add(component, origin);
    } else if (rival.isEmpty()) {
      components.add(component);
      origins.put(component, origin);
    } else {
      warnings.accept(
          "plugin "
              + origin.path()
              + ": the name "
              + Messages.quote(component.name())
              + " is taken by "
              + origin(rival.get()).path()
              + ", which is used instead; rename or remove one of them");
    }
  }

  /** Strategies and named pairs share the name space of algorithms. */
  private static boolean compete(Component a, Component b) {
    Predicate<Component> algorithm =
        c -> c instanceof PackingStrategy || c instanceof NamedAlgorithm;
    return (algorithm.test(a) && algorithm.test(b))
        || PluginLoader.SERVICES.stream()
            .anyMatch(kind -> kind.isInstance(a) && kind.isInstance(b));
  }

  private boolean assembles(Catalog unchecked, Component named) {
    try {
      unchecked.algorithm(named.name());
      return true;
    } catch (RuntimeException | LinkageError e) {
      warnings.accept(
          "plugin "
              + origin(named).path()
              + ": "
              + Messages.quote(named.name())
              + " cannot be used: "
              + Messages.of(e));
      return false;
    }
  }
}
