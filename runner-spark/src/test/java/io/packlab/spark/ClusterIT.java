package io.packlab.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.cli.Main;
import io.packlab.runner.sweep.Kernels;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real standalone master and two workers, each a process on the loopback interface. */
@org.junit.jupiter.api.Timeout(240)
class ClusterIT {
  private static final Path SPARK = Path.of(System.getProperty("spark.home"));
  private static final String JAR = Path.of("target/packlab-spark.jar").toAbsolutePath().toString();
  private static final String JARS = SPARK + "/jars/*";
  private static final String HOST = "127.0.0.1";

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();

  @BeforeEach
  void writeThePlan() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Slow.java"),
            """
            import io.packlab.api.*;
            public class Slow implements PackingStrategy {
              public String name() { return "slow"; }
              static final Parameter<java.util.Optional<java.nio.file.Path>> TABLE = Parameter.file("table", "");
              public java.util.List<Parameter<?>> parameters() { return java.util.List.of(Parameter.k(1), TABLE); }
              public java.util.Set<Need> needs(Settings settings) { return java.util.Set.of(Need.RANDOM); }
              public Placer start(Bins bins, Settings settings) {
                if (settings.get(TABLE).isPresent()) {
                  int odds = (int) settings.get(TABLE).get().toFile().length();
                  return (size, c) -> { long bin = bins.nextFit(); if (bins.random().nextInt(odds) == 0) bins.close(bin); };
                }
                if (Thread.currentThread().getContextClassLoader() != Slow.class.getClassLoader()) throw new Error("context");
                if (bins.limit() == 3) throw new IllegalStateException("three");
                java.util.concurrent.locks.LockSupport.parkNanos(System.getenv("SPARK_EXECUTOR_DIRS") == null ? 0 : 100_000_000);
                return (size, c) -> bins.nextFit();
              }
            }\
            """);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", JAR, source.toString()));
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("slow.jar")))) {
      jar.putNextEntry(new JarEntry("Slow.class"));
      Files.copy(folder.resolve("Slow.class"), jar);
      jar.putNextEntry(new JarEntry("META-INF/services/io.packlab.api.PackingStrategy"));
      jar.write("Slow".getBytes(UTF_8));
    }
    new JarOutputStream(Files.newOutputStream(folder.resolve("own.jar")), new Manifest()).close();
    Files.writeString(
        folder.resolve("tight.py"),
        "from _tight import score\nopen(__file__.replace('tight.py', 'years.csv'))\n");
    Files.writeString(folder.resolve("_tight.py"), "def score(item, bins):\n    return -bins\n");
    Files.writeString(
        folder.resolve("Loose.java"),
        """
        class Loose extends io.packlab.api.ScoringStrategy {
          public String name() { return "loose"; }
          protected double score(long size, long gap, long capacity) { return -gap; }
        }
        """);
    Files.writeString(folder.resolve("years.csv"), "name,2024.1,2024.10\na,1,6\nb,1,7\n");
    Files.writeString(folder.resolve("sizes.csv"), "name,size\na,0.6\nb,0.25\nc,0.7\nd,0.4\n");
    Files.writeString(
        folder.resolve("plan.conf"),
        """
        plugins = [slow.jar, Loose.java, { file = tight.py, reads = [years.csv] }]
        trials = 150
        workloads = [
          { name = u, distribution = uniform, items = 2000 }
          { name = f, file = sizes.csv, capacity = 1, order = shuffled, trials = 5 }
          { name = y, file = years.csv, header = 1, column = 2024.10, capacity = 10 }
        ]
        algorithms = [{ use = [slow, bounded-best-fit], k = [2, 3] }, { use = best-fit }]
        algorithms += { use = loose, k = 3 }
        algorithms += { use = tight, k = 3, empty-bins = 1 }
        algorithms += { use = buffered-fit, k = 3 }
        algorithms += { use = slow, k = 4, table = years.csv }
        """);
  }

  @AfterEach
  void stopEverything() {
    processes.forEach(ClusterIT::kill);
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private Process java(String log, String... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder));
    command.addAll(
        org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptions()
            .lines()
            .flatMap(line -> Stream.of(line.split(" ", 0)))
            .toList());
    command.addAll(List.of(args));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                SPARK.toString(),
                "SPARK_LOCAL_IP",
                HOST,
                "SPARK_LOCAL_HOSTNAME",
                HOST,
                "SPARK_SCALA_VERSION",
                "2.13",
                "JAVA_HOME",
                System.getProperty("java.home")));
    processes.add(builder.start());
    return processes.get(processes.size() - 1);
  }

  private Process run(String out, String master, String waitFor) throws IOException {
    return java(
        out,
        "-Dspark.packlab.wait=" + waitFor,
        "-Dspark.executor.memory=512m",
        "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer",
        "-Dspark.jars=own.jar",
        "-cp",
        JARS + File.pathSeparator + JAR,
        Main.class.getName(),
        "run",
        "plan.conf",
        "--out",
        out,
        "--engine",
        "spark",
        "--master",
        master);
  }

  private String read(String file) throws IOException {
    return Files.exists(folder.resolve(file)) ? Files.readString(folder.resolve(file)) : "";
  }

  private void await(Process process, String file, Predicate<String> condition) throws Exception {
    while (!condition.test(read(file))) {
      assertTrue(process.isAlive(), file + ": " + read(file));
      Thread.sleep(50);
    }
  }

  private void assertFails(Process process, String out, String message) throws Exception {
    assertEquals(1, process.waitFor(), read(out + ".log"));
    assertTrue(read(out + ".log").contains(message), read(out + ".log"));
  }

  private void assertSameAsLocal(Process process, String out) throws Exception {
    assertFails(process, out, "failed: slow k=3 table= on u");
    assertEquals(read("local/summary.csv"), read(out + "/summary.csv"));
    assertEquals(read("local/trials.csv"), read(out + "/trials.csv"));
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Test
  void aFaultOfTheExecutorIsTriedAgainAndFailsItsCellOnlyAtLast() throws Exception {
    Files.writeString(
        folder.resolve("Flaky.java"),
        """
        import io.packlab.api.*;
        class Flaky implements PackingStrategy {
          static final int[] STARTS = new int[4];
          public String name() { return "flaky"; }
          public Placer start(Bins bins, Settings settings) {
            int k = bins.limit();
            if (k == 3 || (k == 1 && STARTS[k]++ < 1)) throw new java.io.UncheckedIOException(new java.io.IOException("no disk"));
            if (k == 2 && STARTS[k]++ < 2) throw new OutOfMemoryError();
            return (size, c) -> bins.nextFit();
          }
        }
        """);
    Files.writeString(
        folder.resolve("plan.conf"),
        """
        plugins = [Flaky.java], trials = 1
        workloads = [{ name = u, distribution = uniform, items = 20 }]
        algorithms = [{ use = flaky, k = [1, 2, 3] }]
        """);
    assertFails(run("retried", "local[1,4]", "60s"), "retried", "failed: flaky k=3 on u");
    assertEquals(
        2,
        read("retried/summary.csv").lines().filter(line -> line.contains(",ok,")).count(),
        read("retried.log"));
  }

  @Test
  void anUnreachableMasterIsReportedAtOnce() throws Exception {
    assertFails(
        run("none", "spark://" + HOST + ":" + freePort(), "60s"),
        "none",
        "cannot reach the Spark master");
  }

  @Test
  void aClusterGivesTheLocalEnginesFilesEvenIfAWorkerDies() throws Exception {
    assertFails(
        java("local", "-cp", JAR, Main.class.getName(), "run", "plan.conf", "--out", "local"),
        "local",
        "three");
    int port = freePort();
    String url = "spark://" + HOST + ":" + port;
    Process master =
        java(
            "master",
            "-XX:TieredStopAtLevel=1",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            JARS,
            "org.apache.spark.deploy.master.Master",
            "--host",
            HOST,
            "--port",
            "" + port,
            "--webui-port",
            "0");
    await(master, "master.log", log -> log.contains("ALIVE"));
    assertFails(run("starved", url, "2s"), "starved", "ran no task for 2 s");

    List<Process> workers = new ArrayList<>();
    for (String name : List.of("worker1", "worker2")) {
      workers.add(
          java(
              name,
              "-XX:TieredStopAtLevel=1",
              "-cp",
              JARS,
              "org.apache.spark.deploy.worker.Worker",
              "--host",
              HOST,
              "--webui-port",
              "0",
              "--cores",
              "1",
              "--memory",
              "1g",
              "--work-dir",
              folder.resolve(name).toString(),
              url));
    }
    await(master, "master.log", log -> log.split("Registering worker", -1).length > 2);

    Process submitted =
        java(
            "submitted",
            "-cp",
            JARS,
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            url,
            "--executor-memory",
            "512m",
            "--conf",
            "spark.speculation=true",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf",
            "spark.jars=own.jar",
            JAR,
            "run",
            "plan.conf",
            "--out",
            "submitted");
    await(
        submitted,
        "submitted.log",
        log ->
            Stream.of(0, 1)
                .allMatch(
                    id ->
                        log.lines()
                            .anyMatch(
                                line ->
                                    line.matches(
                                        ".*Finished task .* in stage 1.*executor " + id + ".*"))));
    assertFalse(Files.exists(folder.resolve("submitted/summary.csv")));
    kill(workers.get(0));
    assertSameAsLocal(submitted, "submitted");
    assertTrue(read("submitted.log").contains("Lost executor"));
    assertEquals(Kernels.find().isPresent(), read("submitted.log").contains("with vector kernels"));

    // The other entry point, resuming what the local engine began.
    assertFails(
        java(
            "resumed",
            "-cp",
            JAR,
            Main.class.getName(),
            "run",
            "plan.conf",
            "--out",
            "resumed",
            "--set",
            "trials=130"),
        "resumed",
        "three");
    assertSameAsLocal(run("resumed", url, "60s"), "resumed");
    assertTrue(read("resumed.log").contains("resuming"));
  }
}
