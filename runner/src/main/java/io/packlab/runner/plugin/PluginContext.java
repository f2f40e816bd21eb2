package io.packlab.runner.plugin;

import io.packlab.api.SizeDistribution;
import java.util.OptionalLong;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plugin's class loader the context class loader of this thread, until it is closed. Many
 * libraries look there for their own services and resources.
 */
public final class PluginContext implements AutoCloseable {
  private final @Nullable ClassLoader before = Thread.currentThread().getContextClassLoader();

  /** With null, as for a built-in, the thread keeps the loader that it has. */
  PluginContext(@Nullable ClassLoader loader) {
    if (loader != null) {
      Thread.currentThread().setContextClassLoader(loader);
    }
  }

  /**
   * A run has the context of one plugin. If a classifier or a distribution that it has started
   * comes from another, that one gets its own context for each call.
   */
  static Object kept(ClassLoader loader, Class<?> type, Object started) {
    if (type == SizeDistribution.Sizes.class) {
      return new SizesInContext(loader, (SizeDistribution.Sizes) started);
    }
    if (type == LongToIntFunction.class) {
      LongToIntFunction classes = (LongToIntFunction) started;
      return (LongToIntFunction)
          size -> {
            try (PluginContext unused = new PluginContext(loader)) {
              return classes.applyAsInt(size);
            }
          };
    }
    return started;
  }

  private record SizesInContext(ClassLoader loader, SizeDistribution.Sizes sizes)
      implements SizeDistribution.Sizes {
    @Override
    public long next() {
      try (PluginContext unused = new PluginContext(loader)) {
        return sizes.next();
      }
    }

    @Override
    public OptionalLong count() {
      try (PluginContext unused = new PluginContext(loader)) {
        return sizes.count();
      }
    }

    @Override
    public OptionalLong optimum() {
      try (PluginContext unused = new PluginContext(loader)) {
        return sizes.optimum();
      }
    }
  }

  @Override
  public void close() {
    Thread.currentThread().setContextClassLoader(before);
  }
}
