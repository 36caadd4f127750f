package org.minimax4j.dsl.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A smooth expression as a flat list, arguments first, with equal subexpressions shared. */
public final class Graph {
  /**
   * One distinct subexpression.
   *
   * @param index its place in the list
   * @param what an {@link Op} or a {@link Leaf}
   * @param source a node that it stands for
   */
  public record Vertex(
      int index,
      Notation what,
      ExpressionNode source,
      List<Integer> arguments,
      boolean onX,
      boolean onY) {
    /** Returns the number of entries. */
    public int size() {
      return source.shape().size();
    }

    /** Returns the values that a table, indexed by vertex, has for the arguments. */
    public <T> T[] gather(T[] table) {
      T[] gathered = Arrays.copyOf(table, arguments.size());
      Arrays.setAll(gathered, k -> table[arguments.get(k)]);
      return gathered;
    }
  }

  private record Key(Notation what, int size, List<Integer> arguments) {}

  private final List<Vertex> vertices = new ArrayList<>();
  private final Layout x;
  private final Layout y;

  /** Flattens an expression whose variables are all in one of the layouts. */
  public Graph(ExpressionNode root, Layout x, Layout y) {
    this.x = x;
    this.y = y;
    IdentityHashMap<ExpressionNode, Integer> indices = new IdentityHashMap<>();
    Map<Key, Integer> known = new HashMap<>();
    for (ExpressionNode node : root.inOrder()) {
      Key key = key(node, node.arguments().stream().map(indices::get).toList());
      indices.put(node, known.computeIfAbsent(key, fresh -> append(fresh, node)));
    }
  }

  private static Key key(ExpressionNode node, List<Integer> arguments) {
    int size = node.shape().size();
    if (arguments.size() == 2
        && arguments.get(0).equals(arguments.get(1))
        && node.what() instanceof Op op) {
      Op unary = op.onEqualArguments();
      if (unary != null) {
        return new Key(unary, size, arguments.subList(0, 1));
      }
    }
    return new Key(node.what(), size, arguments);
  }

  private int append(Key key, ExpressionNode node) {
    boolean onX = key.what instanceof Leaf.Input input && x.has(input);
    boolean onY = key.what instanceof Leaf.Input input && y.has(input);
    for (int argument : key.arguments) {
      onX |= vertices.get(argument).onX;
      onY |= vertices.get(argument).onY;
    }
    vertices.add(new Vertex(vertices.size(), key.what, node, key.arguments, onX, onY));
    return vertices.size() - 1;
  }

  /** Returns the vertices; the last is the whole expression. */
  public List<Vertex> vertices() {
    return Collections.unmodifiableList(vertices);
  }

  /** Returns one vertex. */
  public Vertex vertex(int index) {
    return vertices.get(index);
  }

  /** Returns one argument of a vertex. */
  public Vertex argument(Vertex vertex, int argument) {
    return vertices.get(vertex.arguments.get(argument));
  }

  /** Returns the whole expression. */
  public Vertex root() {
    return vertices.get(vertices.size() - 1);
  }

  /** Returns the number of vertices. */
  public int size() {
    return vertices.size();
  }

  /** Returns the entries of all vertices together. */
  public long entries() {
    return vertices.stream().mapToLong(Vertex::size).sum();
  }

  /** Returns the minimising player's variables. */
  public Layout x() {
    return x;
  }

  /** Returns the maximising player's variables. */
  public Layout y() {
    return y;
  }

  /** Returns where a variable starts in its own player's vector. */
  public int offset(Leaf.Input variable) {
    return (x.has(variable) ? x : y).offset(variable);
  }
}
