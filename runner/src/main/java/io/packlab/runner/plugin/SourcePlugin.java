package io.packlab.runner.plugin;

import io.packlab.api.Component;
import io.packlab.api.PackingStrategy;
import io.packlab.input.Messages;
import io.packlab.runner.python.PythonFile;
import io.packlab.runner.python.PythonStrategy;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Loads a plugin that is one file of Java or Python source. */
public final class SourcePlugin {
  static final String NEEDS_JDK =
      "a JDK is needed to compile it, and this Java has no compiler; install a JDK and set"
          + " JAVA_HOME, or build the plugin as a jar";

  private SourcePlugin() {}

  static boolean isSource(Path file) {
    return Files.isRegularFile(file)
        && String.valueOf(file.getFileName()).matches("[^._].*\\.(java|py)");
  }

  static List<Component> load(Path file, Consumer<String> warn) {
    try {
      return file.toString().endsWith(".py") ? python(file, warn) : java(file, warn);
    } catch (IOException e) {
      warn.accept("cannot be read: " + Messages.reason(e));
      return List.of();
    }
  }

  private static List<Component> python(Path file, Consumer<String> warn) throws IOException {
    PythonFile python = new PythonFile(file.toAbsolutePath(), Files.readAllBytes(file), false);
    if (!python.isHeuristic()) {
      warn.accept(
          "defines no function named score, priority, priority_vN or heuristic; if it is a helper,"
              + " start its name with _");
      return List.of();
    }
    return List.of(PluginProxy.to(new PythonStrategy(python)));
  }

  /** Returns the strategies of a Java file that belongs to no registry. */
  public static List<PackingStrategy> strategiesOf(String file, byte[] text, Consumer<String> warn)
      throws IOException {
    List<Component> all =
        canCompile(warn) ? load(file, JavaSource.compile(file, text, warn), warn) : List.of();
    return all.stream()
        .filter(PackingStrategy.class::isInstance)
        .map(PackingStrategy.class::cast)
        .toList();
  }

  private static List<Component> java(Path file, Consumer<String> warn) throws IOException {
    return canCompile(warn)
        ? load(String.valueOf(file.getFileName()), ClassCache.classesOf(file, warn), warn)
        : List.of();
  }

  /** Without this module not even the compiler's interface can be loaded. */
  private static boolean canCompile(Consumer<String> warn) {
    boolean present = ModuleLayer.boot().findModule("java.compiler").isPresent();
    if (!present) {
      warn.accept(NEEDS_JDK);
    }
    return present;
  }

  private static List<Component> load(
      String file, Map<String, byte[]> classes, Consumer<String> warn) {
    ClassLoader loader = new PluginClassLoader(file, List.of(), classes);
    return classes.isEmpty()
        ? List.of()
        : PluginLoader.inTime(loader, () -> instantiate(classes.keySet(), loader, warn), warn);
  }

  /** Every class that is a service, and is neither private nor inside a method or an object. */
  private static List<Component> instantiate(
      Iterable<String> names, ClassLoader loader, Consumer<String> warn) {
    List<Component> components = new ArrayList<>();
    boolean found = false;
    for (String name : names) {
      try {
        Class<?> type = Class.forName(name, false, loader);
        if (isComponent(type)) {
          found = true;
          Constructor<?> constructor = type.getDeclaredConstructor();
          constructor.setAccessible(true);
          PluginLoader.checked((Component) constructor.newInstance(), warn)
              .ifPresent(components::add);
        }
      } catch (NoSuchMethodException e) {
        warn.accept(name + " needs a constructor of no arguments");
      } catch (InvocationTargetException | ExceptionInInitializerError e) {
        warn.accept(name + " threw " + e.getCause() + Registry.placeOf(e) + " as it was made");
      } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
        warn.accept(name + " cannot be used: " + Messages.of(e));
      }
    }
    if (!found) {
      warn.accept(
          "has no class that is a PackingStrategy, Classifier, NamedAlgorithm or SizeDistribution");
    }
    return components;
  }

  private static boolean isComponent(Class<?> type) {
    int modifiers = type.getModifiers();
    return PluginLoader.SERVICES.stream().anyMatch(service -> service.isAssignableFrom(type))
        && !Modifier.isAbstract(modifiers)
        && !Modifier.isPrivate(modifiers)
        && (type.getEnclosingClass() == null
            || (type.isMemberClass() && Modifier.isStatic(modifiers)));
  }
}
