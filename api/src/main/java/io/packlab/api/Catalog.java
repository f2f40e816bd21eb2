package io.packlab.api;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Components by name. Immutable. */
public final class Catalog {
  private static final List<Class<? extends Component>> SERVICES =
      List.of(Classifier.class, PackingStrategy.class, NamedAlgorithm.class);

  private final Map<String, Classifier> classifiers = new TreeMap<>();
  private final Map<String, PackingStrategy> strategies = new TreeMap<>();
  private final Map<String, Component> algorithms = new TreeMap<>();

  private Catalog() {}

  /**
   * Returns the components on the class path or module path, as the thread's context class loader,
   * the caller's and this library's own see it.
   */
  public static Catalog load() {
    Set<@Nullable ClassLoader> loaders = new LinkedHashSet<>();
    loaders.add(Thread.currentThread().getContextClassLoader());
    StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getDeclaringClass)
                    .filter(
                        type ->
                            type != Catalog.class
                                && type != Algorithm.class
                                && type.getClassLoader() != null)
                    .findFirst())
        .ifPresent(caller -> loaders.add(caller.getClassLoader()));
    loaders.add(Catalog.class.getClassLoader());
    Map<String, Component> found = new LinkedHashMap<>();
    for (ClassLoader loader : loaders) {
      if (sharesThisLibrary(loader)) {
        for (Class<? extends Component> service : SERVICES) {
          ServiceLoader.load(service, loader)
              .forEach(c -> found.putIfAbsent(c.getClass().getName(), c));
        }
      }
    }
    return of(found.values());
  }

  /** A container's loader may see another copy of it, or none. */
  private static boolean sharesThisLibrary(@Nullable ClassLoader loader) {
    try {
      return Class.forName(
              Component.class.getName(),
              false,
              loader == null ? ClassLoader.getSystemClassLoader() : loader)
          == Component.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /**
   * Returns a catalog of these components.
   *
   * @throws IllegalArgumentException if two of a kind have one name
   */
  public static Catalog of(Collection<? extends Component> components) {
    Catalog catalog = new Catalog();
    for (Component component : components) {
      if (component instanceof Classifier classifier) {
        register(catalog.classifiers, classifier);
      }
      if (component instanceof PackingStrategy strategy) {
        register(catalog.strategies, strategy);
      }
      if (component instanceof NamedAlgorithm
          || (component instanceof PackingStrategy strategy && !strategy.usesClasses())) {
        register(catalog.algorithms, component);
      }
    }
    return catalog;
  }

  /** Returns the sorted names of all algorithms: the named pairs and the simple strategies. */
  public List<String> algorithmNames() {
    return List.copyOf(algorithms.keySet());
  }

  /**
   * Returns an algorithm with its default settings.
   *
   * @throws IllegalArgumentException if it, or a part of it, is not in this catalog
   */
  public Algorithm algorithm(String name) {
    if (!(find(algorithms, "algorithm", name) instanceof NamedAlgorithm named)) {
      return Algorithm.of(find(strategies, "strategy", name));
    }
    return assemble(named);
  }

  /**
   * Returns a classifier paired with a strategy, with their default settings. An online algorithm
   * that has no classifier, such as {@code first-fit}, serves as a strategy too.
   *
   * @throws IllegalArgumentException if either is not in this catalog, or they cannot be paired
   */
  public Algorithm pair(String classifier, String strategy) {
    return assemble(new Pair(classifier + "+" + strategy, Optional.of(classifier), strategy));
  }

  private record Pair(String name, Optional<String> classifier, String strategy)
      implements NamedAlgorithm {}

  private Algorithm assemble(NamedAlgorithm named) {
    Classifier classifier =
        named.classifier().map(c -> find(classifiers, "classifier", c)).orElse(null);
    String name = named.strategy();
    if (strategies.containsKey(name) || !(algorithms.get(name) instanceof NamedAlgorithm rule)) {
      return Algorithm.assemble(List.of(named), classifier, find(strategies, "strategy", name));
    }
    if (rule.decreasing() || rule.classifier().isPresent()) {
      throw new IllegalArgumentException(
          "\""
              + name
              + "\" cannot be the strategy of a pair, because it "
              + (rule.decreasing()
                  ? "sorts all the items first"
                  : "has the classifier \"" + rule.classifier().orElseThrow() + "\" already")
              + "; its own strategy is \""
              + rule.strategy()
              + "\"");
    }
    return Algorithm.assemble(
        List.of(named, rule), classifier, find(strategies, "strategy", rule.strategy()));
  }

  private static <T extends Component> void register(Map<String, T> byName, T component) {
    T other = byName.putIfAbsent(component.name(), component);
    if (other != null && other.getClass() != component.getClass()) {
      throw new IllegalArgumentException(
          "\""
              + component.name()
              + "\" names both "
              + other.getClass().getName()
              + " and "
              + component.getClass().getName());
    }
  }

  private static <T> T find(Map<String, T> byName, String kind, String name) {
    T found = byName.get(name);
    if (found == null) {
      throw new IllegalArgumentException(
          "unknown "
              + kind
              + " \""
              + name
              + "\"; add the jar that holds it, or use one of "
              + byName.keySet()
              + ". In a fat jar, merge the files in META-INF/services, as the Shade plugin's"
              + " ServicesResourceTransformer does");
    }
    return found;
  }
}
