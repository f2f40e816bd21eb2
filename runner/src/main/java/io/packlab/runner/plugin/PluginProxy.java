package io.packlab.runner.plugin;

import io.packlab.api.Bins;
import io.packlab.api.Component;
import io.packlab.api.CuttingStrategy;
import io.packlab.api.HoldingStrategy;
import io.packlab.api.Settings;
import io.packlab.api.Support;
import io.packlab.input.Messages;
import io.packlab.runner.Deadline;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one way into a plugin's component: the rest of packlab holds only a proxy. A method that
 * describes the component is called once for each setting, within a time limit. If it throws, gives
 * null or overruns, the caller gets a harmless answer, and {@link #faultIn} tells what happened.
 * Only {@code start} and {@code cut} go straight through, to the engine and the trial's time limit.
 */
final class PluginProxy implements InvocationHandler {
  private static final Duration LIMIT = Duration.ofSeconds(5);

  /** After a method has overrun twice, a sweep of its settings is not kept waiting for each. */
  private static final Duration SHORT_LIMIT = Duration.ofMillis(500);

  private static final ThreadLocal<@Nullable List<String>> HEARD = new ThreadLocal<>();

  private record Answer(Object value, @Nullable String fault) {}

  private final String type;
  private final Map<String, Answer> answers = new ConcurrentHashMap<>();
  private final Map<String, Integer> overruns = new HashMap<>();

  private volatile @Nullable Component plugin;

  private PluginProxy(Component plugin) {
    type = plugin.getClass().getName();
    this.plugin = plugin;
  }

  static Component to(Component plugin) {
    return (Component)
        Proxy.newProxyInstance(
            Component.class.getClassLoader(),
            Stream.<Class<?>>concat(
                    PluginLoader.SERVICES.stream(),
                    Stream.of(HoldingStrategy.class, CuttingStrategy.class))
                .filter(s -> s.isInstance(plugin))
                .toArray(Class<?>[]::new),
            new PluginProxy(plugin));
  }

  static PluginProxy of(Component proxy) {
    return (PluginProxy) Proxy.getInvocationHandler(proxy);
  }

  /** Lets go of the component, so that its classes and all they keep can be collected. */
  void shut() {
    plugin = null;
  }

  /** Goes on with the component of the same class among some that were loaded again. */
  void reopen(List<Component> proxies) {
    proxies.stream()
        .map(PluginProxy::of)
        .filter(other -> other.type.equals(type))
        .forEach(other -> plugin = other.plugin);
  }

  /** Returns the plugin's class loader. A Python heuristic has none. */
  @Nullable ClassLoader loader() {
    Component loaded = plugin;
    return loaded != null && loaded.getClass().getClassLoader() instanceof PluginClassLoader own
        ? own
        : null;
  }

  /** Makes some calls, and returns the first fault of a plugin among them. */
  static Optional<String> faultIn(Runnable calls) {
    List<String> faults = new ArrayList<>();
    HEARD.set(faults);
    try {
      calls.run();
    } finally {
      HEARD.remove();
    }
    return faults.stream().findFirst();
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getDeclaringClass() == Object.class) {
      return switch (method.getName()) {
        case "equals" -> arguments != null && proxy == arguments[0];
        case "hashCode" -> System.identityHashCode(proxy);
        default -> type;
      };
    }
    if (method.getName().equals("start") || method.getName().equals("cut")) {
      return start(method, arguments);
    }
    String question =
        arguments != null && arguments[0] instanceof Settings settings
            ? method.getName() + settings.asText() + settings.classCount()
            : method.getName();
    Answer answer = answers.get(question);
    if (answer == null) {
      answer = answerOnce(question, method, arguments);
    }
    List<String> heard = HEARD.get();
    if (heard != null && answer.fault != null) {
      heard.add(answer.fault);
    }
    return answer.value;
  }

  private @Nullable Object start(Method method, Object @Nullable [] arguments) throws Throwable {
    ClassLoader loader = loader();
    boolean foreign = Thread.currentThread().getContextClassLoader() != loader;
    try (PluginContext unused = new PluginContext(loader)) {
      Object started = method.invoke(plugin(), arguments);
      return foreign && loader != null && started != null
          ? PluginContext.kept(loader, method.getReturnType(), started)
          : started;
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private synchronized Answer answerOnce(
      String question, Method method, Object @Nullable [] arguments) {
    Answer answer = answers.get(question);
    if (answer == null) {
      Duration limit = overruns.getOrDefault(method.getName(), 0) < 2 ? LIMIT : SHORT_LIMIT;
      answer = Deadline.call(limit, () -> ask(method, arguments)).orElse(null);
      if (answer == null) {
        overruns.merge(method.getName(), 1, Integer::sum);
        answer = failed(method, "did not return in time; it may loop forever");
      }
      answers.put(question, answer);
    }
    return answer;
  }

  private Answer ask(Method method, Object @Nullable [] arguments) {
    try (PluginContext unused = new PluginContext(loader())) {
      Object value = method.invoke(plugin(), arguments);
      if (value == null) {
        return failed(method, "returned null");
      }
      if (value instanceof Integer open && open < 1 && method.getName().equals("maxOpen")) {
        return failed(method, "returned " + open + ", which is less than 1");
      }
      // A copy runs no code of the plugin's later, and has no null in it.
      return new Answer(
          value instanceof List<?> list
              ? List.copyOf(list)
              : value instanceof Set<?> set
                  ? Set.copyOf(set)
                  : value instanceof Map<?, ?> map ? Map.copyOf(map) : value,
          null);
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      return failed(method, "threw " + cause + MissingClass.remedy(cause));
    } catch (IllegalAccessException | RuntimeException e) {
      return failed(method, "failed: " + e);
    }
  }

  Component plugin() {
    Component loaded = plugin;
    if (loaded == null) {
      throw new IllegalStateException("its plugin kept the heap full, and was unloaded");
    }
    return loaded;
  }

  private Answer failed(Method method, String deed) {
    Answer name = answers.get("name");
    Map<Class<?>, Object> harmless =
        Map.of(
            String.class,
            "",
            boolean.class,
            false,
            int.class,
            method.getName().equals("maxOpen") ? Bins.UNBOUNDED : 1,
            List.class,
            List.of(),
            Set.class,
            Set.of(),
            Map.class,
            Map.of(),
            Support.class,
            Support.ALL);
    return new Answer(
        harmless.getOrDefault(method.getReturnType(), Optional.empty()),
        method.getName()
            + " of "
            + (name == null ? type : Messages.quote(name.value.toString()))
            + " "
            + deed);
  }
}
