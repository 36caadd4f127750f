package org.minimax4j.spark.internal.jobs;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.solver.internal.Cores;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.spark.internal.partition.AnchorHistory;
import org.minimax4j.spark.internal.partition.CompiledPartition;
import org.minimax4j.spark.internal.partition.Question;
import org.minimax4j.spark.internal.partition.SharedVariables;
import org.minimax4j.spark.internal.partition.Traits;
import org.minimax4j.spark.internal.sum.Partitions;

/**
 * The partitions of an RDD, compiled on the executors.
 *
 * <p>A question travels on an RDD with no data, whose tasks prefer the executors that hold the
 * partitions. So no row is read or sent again. Only a partition that is not found there, as when
 * its executor was lost, is computed from the user's RDD again.
 *
 * @param <T> the type of a row
 */
public final class SparkPartitions<T> implements Partitions {
  /** Rows in another order may change a sum by this share. */
  private static final double REORDERING = 1e-8;

  /** What tells a partition's rows from others. */
  private record Identity(int rows, double fingerprint) implements Serializable {
    boolean matches(Identity other) {
      return rows == other.rows
          && !(Math.abs(fingerprint - other.fingerprint) > REORDERING * Math.abs(fingerprint));
    }
  }

  /** An answer is null if the executor could not give it, and an identity unless it compiled. */
  private record Reply(@Nullable Serializable answer, String location, @Nullable Identity identity)
      implements Serializable {}

  private final RDD<T> rows;

  /** Keeps alive the broadcasts and accumulators that the function has captured. */
  private @Nullable Function<List<T>, Minimax> declare;

  private final Broadcast<Residents> residents;
  private final AtomicLong jobs = new AtomicLong();
  private final Map<Integer, Identity> identities = new TreeMap<>();
  private final String[] homes;
  private @Nullable RDD<Integer> placed;

  /** Sends the function, and compiles nothing yet. */
  public SparkPartitions(
      JavaRDD<T> rows, Function<List<T>, Minimax> declare, SharedVariables shared) {
    this.rows = rows.rdd();
    this.declare = declare;
    homes = new String[rows.getNumPartitions()];
    residents =
        JavaSparkContext.fromSparkContext(rows.context()).broadcast(new Residents(declare, shared));
  }

  /** Compiles every partition, and returns the traits of their sum. */
  public Traits compile() {
    Map<Integer, Traits> found = new TreeMap<>();
    List<Integer> all = IntStream.range(0, homes.length).boxed().toList();
    Question<Traits> traits = (partition, anchor) -> partition.proofs().traits();
    run(rows, all, new CompileAndAsk<>(residents, traits, null, false), found);
    if (found.isEmpty()) {
      throw Require.refuse("rows", "an RDD with no element", "one with at least one row");
    }
    return found.values().stream().reduce(Traits.EMPTY, Traits::plus);
  }

  @Override
  public <R extends Serializable> List<R> ask(
      Question<R> question, @Nullable AnchorHistory history) {
    requireOpen();
    Map<Integer, R> answers = new TreeMap<>();
    List<Integer> waiting = withRows();
    SparkJob.Task<Integer> task =
        new AskResident(residents, question, history == null ? null : history.latest());
    // Spark moves a task whose executor is busy for long. That executor is free for another try.
    for (int before = -1; !waiting.isEmpty() && answers.size() > before; ) {
      before = answers.size();
      run(placed(), waiting, task, answers);
      waiting = waiting.stream().filter(index -> !answers.containsKey(index)).toList();
    }
    if (!waiting.isEmpty()) {
      run(rows, waiting, new CompileAndAsk<>(residents, question, history, true), answers);
    }
    return List.copyOf(answers.values());
  }

  /** Asks a partition if this executor has it. */
  private record AskResident(
      Broadcast<Residents> residents, Question<?> question, @Nullable AnchorHistory history)
      implements SparkJob.Task<Integer> {
    @Override
    public Reply run(int index, Iterator<Integer> none) {
      return reply(residents.value().get(index), question, history, null);
    }
  }

  /** Asks a partition, and compiles it first unless this executor has it. */
  private record CompileAndAsk<T>(
      Broadcast<Residents> residents,
      Question<?> question,
      @Nullable AnchorHistory history,
      boolean checked)
      implements SparkJob.Task<T> {
    @Override
    public Reply run(int index, Iterator<T> elements) {
      CompiledPartition partition = residents.value().get(index);
      Identity identity = null;
      if (partition == null) {
        List<T> list = new ArrayList<>();
        elements.forEachRemaining(list::add);
        int count = list.size();
        partition = count == 0 ? null : residents.value().compile(index, list, checked);
        identity = new Identity(count, partition == null ? 0 : partition.fingerprint());
      }
      return reply(partition, question, history, identity);
    }
  }

  private static Reply reply(
      @Nullable CompiledPartition partition,
      Question<?> question,
      @Nullable AnchorHistory history,
      @Nullable Identity identity) {
    Optional<Serializable> answer =
        Cores.occupy(() -> Optional.ofNullable(partition).map(p -> p.answer(question, history)));
    return new Reply(answer.orElse(null), SparkJob.location(), identity);
  }

  @SuppressWarnings("unchecked") // A reply holds the answer to the question that was sent.
  private <E, R> void run(
      RDD<E> rdd, List<Integer> indices, SparkJob.Task<E> task, Map<Integer, R> answers) {
    jobs.incrementAndGet();
    SparkJob.run(
        rdd,
        indices,
        task,
        Reply.class,
        (reply, index) -> {
          note(index, reply);
          if (reply.answer != null) {
            answers.put(index, (R) reply.answer);
          }
        });
  }

  private synchronized void note(int index, Reply reply) {
    Identity first = reply.identity == null ? null : identities.putIfAbsent(index, reply.identity);
    if (first != null && reply.identity != null && !first.matches(reply.identity)) {
      close();
      throw new IllegalStateException(
          "partition "
              + index
              + " was lost, and computing it again gave other rows; make the RDD and the function"
              + " deterministic, or checkpoint the RDD");
    }
    if (reply.answer != null && !reply.location.equals(homes[index])) {
      homes[index] = reply.location;
      placed = null;
    }
  }

  private synchronized List<Integer> withRows() {
    return IntStream.range(0, homes.length).filter(index -> homes[index] != null).boxed().toList();
  }

  private synchronized RDD<Integer> placed() {
    if (placed == null) {
      placed =
          SparkJob.placed(
              rows.context(),
              Arrays.stream(homes).map(home -> Stream.ofNullable(home).toList()).toList());
    }
    return placed;
  }

  /** Returns the number of jobs so far. */
  public long jobs() {
    return jobs.get();
  }

  @Override
  public synchronized void requireOpen() {
    if (declare == null) {
      throw new IllegalStateException("the SparkProblem is closed; use it inside its try block");
    }
  }

  /** Makes every executor free its partitions. It does not wait for them. */
  public synchronized void close() {
    if (declare != null) {
      SparkJob.release(rows.context(), residents);
    }
    declare = null;
  }
}
