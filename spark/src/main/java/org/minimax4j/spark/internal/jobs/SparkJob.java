package org.minimax4j.spark.internal.jobs;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ObjIntConsumer;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.BlockManagerId;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.driver.Stop;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.jdk.javaapi.FutureConverters;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** One Spark job, which obeys the time limit and cancellation of the solve that waits for it. */
public final class SparkJob {
  private static final String INTERRUPTS = "spark.job.interruptOnCancel";
  private static final long POLL_MILLIS = 5;

  /** Outside a solve, an interrupt waits this long for the job before it gives up. */
  private static final long PATIENCE_NANOS = 1_000_000_000;

  /**
   * What an executor does with one partition.
   *
   * @param <T> the type of its elements
   */
  public interface Task<T> extends Serializable {
    /** Returns a serialisable answer. An {@code IllegalArgumentException} is not tried again. */
    Serializable run(int partition, Iterator<T> elements);
  }

  /** Bad input, or the end of the run, which another attempt would only repeat. */
  private record Refusal(String message, @Nullable Status status) implements Serializable {}

  private SparkJob() {}

  /** Returns an RDD with no data, and a partition for each list of preferred locations. */
  public static RDD<Integer> placed(SparkContext context, List<List<String>> locations) {
    List<Tuple2<Integer, Seq<String>>> slots = new ArrayList<>();
    for (List<String> preferred : locations) {
      slots.add(new Tuple2<>(slots.size(), sequence(preferred)));
    }
    return context.makeRDD(sequence(slots), ClassTag$.MODULE$.apply(Integer.class));
  }

  /** Removes a broadcast from the executors, without waiting for them. */
  public static void release(SparkContext context, Broadcast<?> broadcast) {
    boolean interrupted = Thread.interrupted();
    try {
      if (!context.isStopped()) {
        broadcast.destroy();
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns the location of the executor that calls this, in the form that Spark prefers by. */
  static String location() {
    BlockManagerId here = SparkEnv.get().blockManager().blockManagerId();
    return "executor_" + here.host() + "_" + here.executorId();
  }

  private static <T> Seq<T> sequence(List<T> list) {
    return CollectionConverters.asScala(list).toSeq();
  }

  /**
   * Runs a task on some partitions, and hands over each answer with its partition, in their order.
   * If the solve has to stop, the job is cancelled, and the answers that came in time are still
   * handed over.
   */
  public static <T, R> void run(
      RDD<T> rdd,
      List<Integer> partitions,
      Task<T> task,
      Class<R> type,
      ObjIntConsumer<R> answers) {
    Checkpoint.poll();
    Inbox inbox = new Inbox(partitions.size());
    SparkContext context = rdd.context();
    String before = context.getLocalProperty(INTERRUPTS);
    boolean interrupted = Thread.interrupted();
    SimpleFutureAction<BoxedUnit> job;
    try {
      context.setLocalProperty(INTERRUPTS, "true");
      job =
          context.submitJob(
              rdd,
              new OnExecutor<>(task),
              sequence(List.<Object>copyOf(partitions)),
              inbox,
              () -> BoxedUnit.UNIT);
    } finally {
      context.setLocalProperty(INTERRUPTS, before);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    try {
      await(job);
    } finally {
      if (!job.isCompleted() && !context.isStopped()) {
        job.cancel();
      }
      for (int k = 0; k < partitions.size(); k++) {
        byte[] bytes = inbox.answers.get(k);
        if (bytes != null) {
          answers.accept(type.cast(opened(bytes)), partitions.get(k));
        }
      }
    }
  }

  private static Object opened(byte[] bytes) {
    Object answer = Shipping.unpack(bytes, Object.class);
    if (answer instanceof Refusal refusal) {
      throw refusal.status == null
          ? new IllegalArgumentException(refusal.message)
          : new Stop(refusal.status, refusal.message).signal();
    }
    return answer;
  }

  private static void await(SimpleFutureAction<BoxedUnit> job) {
    Future<BoxedUnit> done = FutureConverters.asJava(job).toCompletableFuture();
    long began = System.nanoTime();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          done.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
          return;
        } catch (InterruptedException e) {
          began = interrupted ? began : System.nanoTime();
          interrupted = true;
          Thread.currentThread().interrupt();
          Checkpoint.poll();
          Thread.interrupted();
        } catch (TimeoutException e) {
          Checkpoint.poll();
        } catch (ExecutionException e) {
          throw new IllegalStateException("a Spark job failed: " + e.getMessage(), e.getCause());
        }
        if (interrupted && System.nanoTime() - began > PATIENCE_NANOS) {
          throw new CancellationException(Stop.CANCELLED.message());
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static final class Inbox extends AbstractFunction2<Object, byte[], BoxedUnit> {
    final AtomicReferenceArray<byte @Nullable []> answers;

    Inbox(int size) {
      answers = new AtomicReferenceArray<>(size);
    }

    @Override
    public BoxedUnit apply(Object index, byte[] answer) {
      answers.set((Integer) index, answer);
      return BoxedUnit.UNIT;
    }
  }

  /** A named class, since Spark would read the bytecode around a lambda at every job. */
  private static final class OnExecutor<T>
      extends AbstractFunction1<scala.collection.Iterator<T>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1;
    private final Task<T> task;

    OnExecutor(Task<T> task) {
      this.task = task;
    }

    @Override
    public byte[] apply(scala.collection.Iterator<T> elements) {
      TaskContext context = TaskContext.get();
      Runnable unlessKilled =
          () -> {
            if (context.isInterrupted()) {
              throw new TaskKilledException();
            }
          };
      Serializable answer;
      try {
        answer =
            Checkpoint.during(
                unlessKilled,
                () -> task.run(context.partitionId(), CollectionConverters.asJava(elements)));
      } catch (IllegalArgumentException e) {
        answer = new Refusal(String.valueOf(e.getMessage()), null);
      } catch (Stop.Signal signal) {
        if (signal.stop().status() == Status.CANCELLED) {
          throw new TaskKilledException();
        }
        answer = new Refusal(signal.stop().message(), signal.stop().status());
      }
      unlessKilled.run();
      return Shipping.pack("an answer", answer);
    }
  }
}
