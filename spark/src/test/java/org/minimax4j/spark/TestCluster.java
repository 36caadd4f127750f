package org.minimax4j.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function0;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;

/** Two executor JVMs on the loopback address, which all the tests of a run share. */
final class TestCluster implements BeforeAllCallback {
  static final int EXECUTORS = 2;
  static final JavaSparkContext SPARK = start();

  /** Has JUnit stop the cluster after the last test. */
  @Override
  public void beforeAll(ExtensionContext context) {
    context.getRoot().getStore(Namespace.GLOBAL).getOrComputeIfAbsent("spark", key -> SPARK);
  }

  private static JavaSparkContext start() {
    try {
      Path home = Path.of(System.getenv("SPARK_HOME"));
      Files.createDirectories(home.resolve("jars"));
      Files.writeString(home.resolve("RELEASE"), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    SparkConf conf =
        new SparkConf()
            .setAppName("minimax4j")
            .setMaster("local-cluster[" + EXECUTORS + ",1,1024]")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1")
            .set("spark.ui.enabled", "false")
            .set("spark.cores.max", "" + EXECUTORS)
            .set("spark.scheduler.minRegisteredResourcesRatio", "1")
            .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "120s")
            .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .set(
                "spark.executor.extraJavaOptions",
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC \"-Dlog4j2.configurationFile="
                    + System.getProperty("log4j2.configurationFile")
                    + "\"");
    return new JavaSparkContext(conf);
  }

  /** Not a lambda, since reading one would initialise this class on the executor. */
  private record WithProcessId(Function0<Long> function) implements Function<Integer, long[]> {
    @Override
    public long[] call(Integer none) throws Exception {
      return new long[] {ProcessHandle.current().pid(), function.call()};
    }
  }

  /** Returns what a function gives in each executor JVM, by the id of its process. */
  static Map<Long, Long> onEachExecutor(Function0<Long> function) {
    Map<Long, Long> found = new TreeMap<>();
    await(
        "an answer from each executor",
        () -> {
          SPARK
              .parallelize(Collections.nCopies(2 * EXECUTORS, 0), 2 * EXECUTORS)
              .map(new WithProcessId(function))
              .collect()
              .forEach(pair -> found.put(pair[0], pair[1]));
          return found.size() == EXECUTORS;
        });
    return found;
  }

  /** Kills one executor JVM, which must be a child of this one. */
  static void kill(long pid) {
    ProcessHandle executor =
        ProcessHandle.current()
            .descendants()
            .filter(child -> child.pid() == pid)
            .findAny()
            .orElseThrow();
    executor.destroyForcibly();
    executor.onExit().join();
  }

  static void await(String what, BooleanSupplier condition) {
    long began = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - began > 90e9) {
        throw new AssertionError("waited in vain for " + what);
      }
      LockSupport.parkNanos(50_000_000);
    }
  }
}
