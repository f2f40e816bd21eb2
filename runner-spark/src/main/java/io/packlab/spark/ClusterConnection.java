package io.packlab.spark;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.runner.Deadline;
import io.packlab.runner.RunException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkExecutorInfo;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** A connection to Spark that never waits without limit. */
final class ClusterConnection implements AutoCloseable {
  private static final String WAIT = "spark.packlab.wait";
  private static final String STANDALONE = "spark://";
  private static final int CONNECT_MILLIS = 5000;

  private final String master;
  private final Duration wait;
  private final JavaSparkContext spark;

  /** A partition's one value. A named class, so that Spark can serialise it. */
  private record Only<T>()
      implements scala.Function1<scala.collection.Iterator<T>, T>, Serializable {
    @Override
    public T apply(scala.collection.Iterator<T> partition) {
      return partition.next();
    }
  }

  ClusterConnection(Optional<String> given, String title) {
    SparkConf conf = new SparkConf();
    given.ifPresent(conf::setMaster);
    if (!conf.contains("spark.master")) {
      throw new InputException(
          "--engine spark needs --master URL, such as spark://host:7077 or local[4]");
    }
    master = conf.get("spark.master");
    wait = Duration.ofSeconds(conf.getTimeAsSeconds(WAIT, "60s"));
    conf.setIfMissing("spark.app.name", "packlab: " + title)
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // Results are saved and dropped as they come, so their total size is no burden.
        .setIfMissing("spark.driver.maxResultSize", "0");
    requireReachable();
    spark =
        Deadline.call(wait.plusSeconds(30), () -> connect(conf))
            .orElseThrow(
                () ->
                    new RunException(
                        "the Spark master at "
                            + master
                            + " did not answer in time; check the address"));
  }

  private JavaSparkContext connect(SparkConf conf) {
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      if (Messages.of(e).contains("parse Master URL")) {
        throw new InputException(
            "--master "
                + Messages.quote(master)
                + " is not a Spark master; write it like spark://host:7077 or local[4]",
            e);
      }
      throw new RunException(
          "cannot start on the Spark master at " + master + ": " + firstLine(e), e);
    }
  }

  /** Spark itself would try for a minute, and then only say that its context has stopped. */
  private void requireReachable() {
    if (!master.startsWith(STANDALONE)) {
      return;
    }
    String reason = "";
    for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
      try (java.net.Socket socket = new java.net.Socket()) {
        URI uri = URI.create(STANDALONE + address);
        socket.connect(
            new java.net.InetSocketAddress(uri.getHost(), uri.getPort()), CONNECT_MILLIS);
        return;
      } catch (IllegalArgumentException e) {
        throw new InputException(
            "--master "
                + Messages.quote(master)
                + " needs a host and a port, as in spark://host:7077",
            e);
      } catch (IOException e) {
        reason = e instanceof java.net.UnknownHostException ? "unknown host" : Messages.of(e);
      }
    }
    throw new RunException(
        "cannot reach the Spark master at "
            + master
            + " ("
            + reason
            + "); check the address, and that the master is running");
  }

  JavaSparkContext spark() {
    return spark;
  }

  /** Computes an RDD of one value to a partition, and hands over each value once, as it arrives. */
  <T> void stream(JavaRDD<T> rdd, Consumer<T> receiver) {
    BlockingQueue<T> arrived = new LinkedBlockingQueue<>();
    List<Object> partitions =
        IntStream.range(0, rdd.getNumPartitions()).<Object>mapToObj(i -> i).toList();
    SimpleFutureAction<BoxedUnit> job =
        spark
            .sc()
            .submitJob(
                rdd.rdd(),
                new Only<T>(),
                CollectionConverters.asScala(partitions).toSeq(),
                (partition, value) -> {
                  arrived.add(value);
                  return BoxedUnit.UNIT;
                },
                () -> BoxedUnit.UNIT);
    long lastLife = System.nanoTime();
    for (int left = partitions.size(); left > 0; ) {
      boolean ended = job.isCompleted();
      T value = poll(arrived);
      if (value != null) {
        receiver.accept(value);
        left--;
      } else if (ended) {
        Throwable cause = job.value().get().failed().get();
        throw new RunException(
            "Spark gave up: "
                + firstLine(cause)
                + "; finished trials are saved, and the same command resumes",
            cause);
      }
      if (value != null
          || Stream.of(spark.sc().statusTracker().getExecutorInfos())
                  .mapToInt(SparkExecutorInfo::numRunningTasks)
                  .sum()
              > 0) {
        lastLife = System.nanoTime();
      } else if (System.nanoTime() - lastLife > wait.toNanos()) {
        throw new RunException(
            "the cluster at "
                + master
                + " ran no task for "
                + wait.toSeconds()
                + " s; check that it has workers with free cores and memory, or raise "
                + WAIT);
      }
    }
  }

  private static <T> @Nullable T poll(BlockingQueue<T> queue) {
    try {
      return queue.poll(200, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted", e);
    }
  }

  private static String firstLine(Throwable fault) {
    return Messages.of(fault).lines().findFirst().orElse("");
  }

  @Override
  public void close() {
    Deadline.call(
        Duration.ofSeconds(20),
        () -> {
          spark.stop();
          return true;
        });
  }
}
