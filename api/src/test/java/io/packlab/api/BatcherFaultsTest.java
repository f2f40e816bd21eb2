package io.packlab.api;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Does each kind of harm at each place where users' code runs, and accounts for every item. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BatcherFaultsTest {
  private static final int PRODUCERS = 8;
  private static final int EACH = 150;

  enum Place {
    SIZE,
    KEY,
    ON_OVERSIZE,
    CLOCK,
    HASH_CODE,
    EQUALS,
    CLASSIFIER,
    START,
    PLACE,
    EXPIRED,
    ARRIVE,
    RELEASE,
    FINISH,
    HANDLER,
    STAGE,
    RETRY_TEST,
    SPLIT_TEST,
    EXECUTOR,
    THREAD_FACTORY,
    DEPENDENT
  }

  enum Harm {
    EXCEPTION,
    ERROR,
    OUT_OF_MEMORY,
    INTERRUPT,
    CALL_BACK
  }

  private record Item(int id, int size) {}

  private final Map<Item, CompletableFuture<Integer>> accepted = new ConcurrentHashMap<>();
  private final Queue<Item> delivered = new ConcurrentLinkedQueue<>();
  private final Map<Item, Integer> completions = new ConcurrentHashMap<>();
  private final AtomicInteger ids = new AtomicInteger();
  private final AtomicInteger harms = new AtomicInteger();
  private final Random chance = new Random(1);
  private final ThreadLocal<Boolean> callingBack = ThreadLocal.withInitial(() -> false);
  private volatile Batcher<Item, Integer> batcher;
  private Place place;
  private Harm harm;

  /** Ordered keys do not run the packer's algorithm. */
  static Stream<Arguments> cases() {
    Set<Place> ofAlgorithm = EnumSet.range(Place.CLASSIFIER, Place.FINISH);
    return Stream.of(Place.values())
        .flatMap(
            place ->
                Stream.of(Harm.values())
                    .flatMap(
                        harm ->
                            Stream.of(false, true)
                                .filter(ordered -> !ordered || !ofAlgorithm.contains(place))
                                .map(ordered -> Arguments.of(place, harm, ordered))));
  }

  @ParameterizedTest(name = "{1} at {0}, ordered: {2}")
  @MethodSource("cases")
  void everyAcceptedItemGetsOneTrueResult(Place place, Harm harm, boolean ordered)
      throws Exception {
    this.place = place;
    this.harm = harm;
    ExecutorService pool = Executors.newCachedThreadPool();
    Batcher.Builder<Item, Integer> builder =
        Batcher.perItem(packer(), (key, batch) -> send(batch.items()))
            .maxHeld(40)
            .maxHeldSize(900)
            .threads(3)
            .splitIf(fault -> at(Place.SPLIT_TEST, chance.nextInt(4) == 0))
            .retry(2, Duration.ZERO, Duration.ofNanos(100_000))
            .retryIf(fault -> at(Place.RETRY_TEST, true))
            .threadFactory(task -> new Thread(at(Place.THREAD_FACTORY, task)));
    if (ordered) {
      builder.orderedByKey();
    }
    if (place == Place.EXECUTOR) {
      builder.executor(task -> pool.execute(at(Place.EXECUTOR, task)));
    }
    batcher = builder.start();
    Runnable produce = () -> IntStream.range(0, EACH).forEach(i -> add());
    List<Thread> producers = Stream.generate(() -> new Thread(produce)).limit(PRODUCERS).toList();
    producers.forEach(Thread::start);
    for (Thread producer : producers) {
      producer.join();
    }
    batcher.close();
    pool.shutdown();

    assertTrue(harms.get() > 0);
    assertFalse(delivered.isEmpty());
    Map<Item, Integer> once = new HashMap<>();
    accepted.keySet().forEach(item -> once.put(item, 1));
    assertEquals(once, completions);
    assertEquals(
        accepted.entrySet().stream()
            .filter(each -> !each.getValue().isCompletedExceptionally())
            .map(each -> each.getValue().join())
            .sorted()
            .toList(),
        delivered.stream().map(Item::id).sorted().toList());
    assertEquals(0, batcher.stats().held());
    assertEquals(0, batcher.stats().inFlight());
  }

  private void add() {
    int id = ids.incrementAndGet();
    Item item = new Item(id, id % 29 == 0 ? 101 : id * 37 % 60);
    CompletableFuture<Integer> result;
    try {
      result = batcher.add(item);
    } catch (InterruptedException
        | IllegalStateException
        | RejectedExecutionException
        | LinkageError
        | OutOfMemoryError refused) {
      // The item is still the caller's, so it must never be delivered.
      return;
    }
    accepted.put(item, result);
    var unused =
        result.whenComplete(
            (value, fault) -> at(Place.DEPENDENT, completions.merge(item, 1, Integer::sum)));
  }

  /** Does the harm at about one visit in twelve, and at the first. */
  private <V> V at(Place here, V value) {
    if (here != place
        || batcher == null
        || callingBack.get()
        || (harms.get() > 0 && chance.nextInt(12) > 0)
        || harms.incrementAndGet() > 200) {
      return value;
    }
    switch (harm) {
      case EXCEPTION -> throw new IllegalStateException("injected");
      case ERROR -> throw new LinkageError("injected");
      case OUT_OF_MEMORY -> throw new OutOfMemoryError("injected");
      case INTERRUPT -> Thread.currentThread().interrupt();
      case CALL_BACK -> {
        callingBack.set(true);
        add();
        batcher.flush();
        batcher.stats();
        callingBack.set(false);
      }
    }
    return value;
  }

  /** The queue refuses some items itself, so that there are retries. */
  private List<CompletableFuture<Integer>> send(List<Item> items) {
    return at(Place.HANDLER, items).stream()
        .<CompletableFuture<Integer>>map(
            item ->
                new CompletableFuture<>() {
                  @Override
                  public CompletableFuture<Integer> whenComplete(
                      BiConsumer<? super Integer, ? super Throwable> action) {
                    if (at(Place.STAGE, chance.nextInt(10) == 0)) {
                      action.accept(null, new IllegalStateException("refused"));
                    } else {
                      delivered.add(item);
                      action.accept(item.id, null);
                      action.accept(-1, null);
                    }
                    return completedFuture(0);
                  }
                })
        .toList();
  }

  private final class Key {
    final int value;

    Key(int value) {
      this.value = value;
    }

    @Override
    public int hashCode() {
      return at(Place.HASH_CODE, value % 2);
    }

    @Override
    public boolean equals(Object other) {
      return at(Place.EQUALS, other instanceof Key key && key.value == value);
    }
  }

  private Packer<Item> packer() {
    boolean holds = List.of(Place.ARRIVE, Place.RELEASE, Place.FINISH).contains(place);
    return Packer.<Item>of(
            holds ? Algorithm.of(new Holding()) : Algorithm.of(new Halves(), new Online()),
            100,
            item -> at(Place.SIZE, item.size))
        .groupBy(item -> at(Place.KEY, new Key(item.id % 50 == 0 ? 3 : item.id % 3)), 3)
        .onOversize(item -> at(Place.ON_OVERSIZE, item))
        .maxItems(6)
        .maxWait(9)
        .maxWait(Duration.ofMillis(2))
        .clock(() -> at(Place.CLOCK, System.nanoTime()));
  }

  private final class Halves implements Classifier {
    @Override
    public String name() {
      return "halves";
    }

    @Override
    public int classCount(Settings settings) {
      return 2;
    }

    @Override
    public LongToIntFunction start(long capacity, Settings settings) {
      return size -> at(Place.CLASSIFIER, size > 30 ? 1 : 2);
    }
  }

  private final class Online implements PackingStrategy {
    @Override
    public String name() {
      return "online";
    }

    @Override
    public Placer start(Bins bins, Settings settings) {
      return at(
          Place.START,
          new Placer() {
            @Override
            public void place(long size, int sizeClass) {
              at(Place.PLACE, at(Place.PLACE, bins).nextFit());
            }

            @Override
            public void expired(long bin, long gap) {
              at(Place.EXPIRED, bins).close(bin);
            }
          });
    }
  }

  private final class Holding implements HoldingStrategy {
    @Override
    public String name() {
      return "holding";
    }

    @Override
    public Holder start(Buffer buffer, Settings settings) {
      Queue<Long> held = new ArrayDeque<>();
      return new Holder() {
        @Override
        public void arrive(long item, long size) {
          held.add(at(Place.ARRIVE, item));
          while (buffer.overLimit()) {
            buffer.send(held.remove());
          }
        }

        @Override
        public void release(long item) {
          at(Place.RELEASE, item);
        }

        @Override
        public void finish() {
          held.forEach(item -> buffer.send(at(Place.FINISH, item)));
        }
      };
    }
  }
}
