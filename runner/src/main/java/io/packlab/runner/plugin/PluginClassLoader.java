package io.packlab.runner.plugin;

import io.packlab.api.Component;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;

/** Sees the JDK, the host's api package and the plugin's own jars, so libraries never clash. */
final class PluginClassLoader extends URLClassLoader {
  /** Marks a plugin's frames in a stack trace. */
  static final String PREFIX = "plugin:";

  private static final String API = Component.class.getPackageName() + ".";

  static {
    registerAsParallelCapable();
  }

  /** Classes that were compiled from a plugin's source. */
  private final Map<String, byte[]> compiled;

  PluginClassLoader(String name, List<URL> jars, Map<String, byte[]> compiled) {
    super(PREFIX + name, jars.toArray(URL[]::new), getPlatformClassLoader());
    this.compiled = compiled;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] code = compiled.get(name);
    return code == null ? super.findClass(name) : defineClass(name, code, 0, code.length);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.startsWith(API) && name.lastIndexOf('.') < API.length()
        ? Component.class.getClassLoader().loadClass(name)
        : super.loadClass(name, resolve);
  }
}
