package org.minimax4j.spark.internal.jobs;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.function.Function0;
import org.minimax4j.dsl.Variable;
import org.minimax4j.dsl.internal.access.DslAccess;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.solver.internal.Text;

/**
 * Java serialisation, whatever serialiser Spark is set to. A {@link Variable} travels as its name
 * and shape, so that a function may capture one.
 */
public final class Shipping {
  private record Declared(String name, int rank, int rows, int columns) implements Serializable {
    Variable variable() {
      return switch (rank) {
        case 0 -> Variable.scalar(name);
        case 1 -> Variable.vector(name, rows * columns);
        default -> Variable.matrix(name, rows, columns);
      };
    }
  }

  private Shipping() {}

  /** Serialises an argument, or refuses it by name. */
  public static byte[] pack(String name, Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Writer(bytes)) {
      out.writeObject(value);
    } catch (NotSerializableException e) {
      throw new IllegalArgumentException(
          Text.format(
              "%s cannot be sent to the executors, since it holds a %s, which is not serialisable;"
                  + " let it capture only numbers, arrays, Variables and other serialisable values,"
                  + " and build the rest inside it",
              name, String.valueOf(e.getMessage())),
          e);
    } catch (IOException e) {
      throw new IllegalArgumentException(name + " cannot be sent to the executors: " + e, e);
    }
    return bytes.toByteArray();
  }

  /** Reads a new copy of what {@link #pack} wrote in this application. */
  public static <T> T unpack(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new Reader(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          "an executor lacks the class "
              + e.getMessage()
              + "; add the jar that holds it to spark.jars",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Calls a new copy of a packed {@code Function0}. */
  public static <T> T make(byte[] function, Class<T> type) {
    Function0<?> maker = unpack(function, Function0.class);
    return type.cast(call(maker::call));
  }

  /** Calls a user's function, which must not return null. */
  public static <T> T call(Callable<T> function) {
    try {
      T result = function.call();
      if (result == null) {
        throw new IllegalArgumentException("the function's result is null; return what it builds");
      }
      return result;
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class Writer extends ObjectOutputStream {
    Writer(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object object) {
      if (object instanceof Variable variable) {
        Shape shape = DslAccess.ACCESS.shape(variable);
        return new Declared(variable.name(), shape.rank(), shape.rows(), shape.columns());
      }
      return object;
    }
  }

  private static final class Reader extends ObjectInputStream {
    Reader(InputStream in) throws IOException {
      super(in);
      enableResolveObject(true);
    }

    /** An executor has the application's jars in the loader of the task's thread. */
    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      } catch (ClassNotFoundException elsewhere) {
        return super.resolveClass(type);
      }
    }

    @Override
    protected Object resolveObject(Object object) {
      return object instanceof Declared declared ? declared.variable() : object;
    }
  }
}
