package io.packlab.runner.plugin;

import io.packlab.api.Component;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sees the JDK, the host's api package and the plugin's own jars, so libraries never clash.
 *
 * <p>Its parent is the system's loader, because ServiceLoader looks for the JDK's own providers,
 * such as the random generators, in the modules of each parent. Nothing is ever asked of that
 * parent, since it also holds the host's class path.
 */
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
    super(PREFIX + name, jars.toArray(URL[]::new), getSystemClassLoader());
    this.compiled = compiled;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] code = compiled.get(name);
    return code == null ? super.findClass(name) : defineClass(name, code, 0, code.length);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith(API) && name.lastIndexOf('.') < API.length()) {
      return Component.class.getClassLoader().loadClass(name);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      try {
        return loaded != null ? loaded : getPlatformClassLoader().loadClass(name);
      } catch (ClassNotFoundException notInTheJdk) {
        return findClass(name);
      }
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL ofJdk = getPlatformClassLoader().getResource(name);
    return ofJdk != null ? ofJdk : findResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> found = Collections.list(getPlatformClassLoader().getResources(name));
    found.addAll(Collections.list(findResources(name)));
    return Collections.enumeration(found);
  }
}
