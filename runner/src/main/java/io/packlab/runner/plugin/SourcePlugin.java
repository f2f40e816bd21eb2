package io.packlab.runner.plugin;

import io.packlab.api.Component;
import io.packlab.input.Messages;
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
final class SourcePlugin {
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
    PythonStrategy strategy = new PythonStrategy(file);
    if (!strategy.isHeuristic()) {
      warn.accept(
          "defines no function named score, priority, priority_vN or heuristic; if it is a helper,"
              + " start its name with _");
      return List.of();
    }
    return List.of(PluginProxy.to(strategy));
  }

  private static List<Component> java(Path file, Consumer<String> warn) throws IOException {
    // Without this module not even the compiler's interface can be loaded.
    if (ModuleLayer.boot().findModule("java.compiler").isEmpty()) {
      warn.accept(NEEDS_JDK);
      return List.of();
    }
    Map<String, byte[]> classes = ClassCache.classesOf(file, warn);
    ClassLoader loader =
        new PluginClassLoader(String.valueOf(file.getFileName()), List.of(), classes);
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
