package io.packlab.api.internal.batch;

import static java.util.Objects.requireNonNull;

import io.packlab.api.internal.Rules;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Starts the tasks that call the handler, on the batcher's own threads or on the user's executor.
 */
final class Workers {
  /**
   * A task that the user's executor has not begun by then may have been dropped, and is given to it
   * again.
   */
  static final long CHECK_NANOS = 1_000_000_000;

  /**
   * While the batcher closes, a task that an executor of unknown state has ignored so often is run
   * without it.
   */
  private static final int MOST_OFFERS = 5;

  /**
   * It runs at most once, however often it is given to the executor, and even if that both starts
   * it and throws.
   */
  private final class Worker implements Runnable {
    private final AtomicBoolean claimed = new AtomicBoolean();
    volatile long offered;
    int offers;

    boolean claim() {
      notBegun.remove(this);
      return !claimed.getAndSet(true);
    }

    @Override
    public void run() {
      if (claim()) {
        work.accept(null);
      }
    }
  }

  private final BatchQueue queue;
  private final Consumer<@Nullable Throwable> work;
  private final Executor executor;
  private final @Nullable ThreadPoolExecutor own;
  private final Set<Worker> notBegun = ConcurrentHashMap.newKeySet();
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final @Nullable ThreadFactory factory;
  private final BatcherClock clock;
  private final int size;
  private int stuck;

  /** The work is to empty the queue. It is given a fault if the batches must fail with that. */
  Workers(BatchQueue queue, BatcherSettings settings, Consumer<@Nullable Throwable> work) {
    this.queue = queue;
    this.work = work;
    factory = settings.threadFactory;
    size = settings.threads;
    clock = settings.clock;
    own =
        settings.executor != null
            ? null
            : new ThreadPoolExecutor(
                settings.threads,
                Integer.MAX_VALUE,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                this::newThread);
    executor = requireNonNull(own != null ? own : settings.executor);
  }

  Thread newThread(Runnable task) {
    Thread thread;
    if (factory != null) {
      thread = requireNonNull(factory.newThread(task), "the thread factory returned null");
    } else {
      thread = new Thread(task, "packlab-batcher-" + threads.size());
      thread.setDaemon(false);
    }
    threads.removeIf(earlier -> earlier.getState() == Thread.State.TERMINATED);
    threads.add(thread);
    return thread;
  }

  /** The batcher's own, apart from those that were given up. */
  Set<Thread> threads() {
    return threads;
  }

  /** Starts as many as there is work for. */
  void start() {
    for (int more = queue.reserveWorkers(); more > 0; more--) {
      Worker worker = new Worker();
      if (own == null) {
        worker.offered = clock.nanos();
        notBegun.add(worker);
      }
      offer(worker);
    }
  }

  /** Only one thread may call this. Returns the nanoseconds until it should again. */
  long offerDroppedTasksAgain(boolean closing) {
    for (Worker worker : own == null ? notBegun : Set.<Worker>of()) {
      if (clock.nanos() - worker.offered >= CHECK_NANOS) {
        worker.offered = clock.nanos();
        if (closing && !(executor instanceof ExecutorService) && ++worker.offers >= MOST_OFFERS) {
          worker.run();
        } else {
          offer(worker);
        }
      }
    }
    return own == null ? CHECK_NANOS : Rules.NO_LIMIT;
  }

  /** Lets another thread take the place of one that is stuck in the handler. */
  void giveUp(Thread thread) {
    threads.remove(thread);
    resize(1);
    queue.giveUpWorker();
  }

  /** A thread that was given up has come back. */
  void returned() {
    resize(-1);
  }

  void shutDown() {
    if (own != null) {
      own.shutdown();
    }
  }

  /** The pool has one more thread for each that is stuck. It may hear of the return first. */
  private synchronized void resize(int change) {
    stuck += change;
    try {
      if (own != null) {
        own.setCorePoolSize(size + Math.max(0, stuck));
      }
    } catch (Throwable ignored) {
      // The thread factory threw. It is asked again for the next task, and then the batches get its
      // fault.
    }
  }

  /** If the executor refuses and no worker is left, the batches fail with what it threw. */
  private void offer(Worker worker) {
    try {
      if (executor instanceof ExecutorService service && service.isShutdown()) {
        throw new RejectedExecutionException("the batcher's executor has been shut down");
      }
      executor.execute(worker);
    } catch (Throwable refusal) {
      if (worker.claim() && !queue.cancelWorkerUnlessLast()) {
        work.accept(refusal);
      }
    }
  }
}
