package org.minimax4j.benchmarks;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** The smooth part of (35) as an ND4J user would write it. */
final class Nd4jBaselines {
  private Nd4jBaselines() {}

  /** The gradients of (36), one ND4J op at a time, in place where that is possible. */
  static Evaluator chain(HadamardData data) {
    INDArray a = Nd4j.createFromArray(data.a());
    INDArray b = Nd4j.createFromArray(data.b());
    INDArray transposedA = a.transpose();
    INDArray transposedB = b.transpose();
    INDArray c = column(data.c());
    return (atX, atY, gradientX, gradientY) -> {
      INDArray x = column(atX);
      INDArray y = column(atY);
      INDArray u = a.mmul(x).addi(y);
      INDArray v = b.mmul(x).addi(y);
      INDArray w = u.mul(v);
      INDArray offset = x.sub(c);
      double value =
          0.01 * Math.pow(offset.norm2Number().doubleValue(), 2)
              - Math.pow(w.norm2Number().doubleValue(), 2);
      w.muli(-2);
      u.muli(w);
      v.muli(w);
      read(transposedA.mmul(v).addi(transposedB.mmul(u)).addi(offset.muli(0.02)), gradientX);
      read(u.addi(v), gradientY);
      return value;
    };
  }

  /** One graph, built once, whose value and gradients come from a single execution. */
  static Evaluator sameDiff(HadamardData data) {
    SameDiff graph = SameDiff.create();
    SDVariable x = graph.placeHolder("x", DataType.DOUBLE, data.c().length, 1);
    SDVariable y = graph.placeHolder("y", DataType.DOUBLE, data.a().length, 1);
    SDVariable u = graph.constant(Nd4j.createFromArray(data.a())).mmul(x).add(y);
    SDVariable v = graph.constant(Nd4j.createFromArray(data.b())).mmul(x).add(y);
    SDVariable near = graph.math().square(x.sub(graph.constant(column(data.c())))).sum().mul(0.01);
    near.sub("f", graph.math().square(u.mul(v)).sum()).markAsLoss();
    differentiateSilently(graph);
    return (atX, atY, gradientX, gradientY) -> {
      var outputs =
          graph.calculateGradientsAndOutputs(
              Map.of("x", column(atX), "y", column(atY)), List.of("f"), List.of("x", "y"));
      read(outputs.getGradients().get("x"), gradientX);
      read(outputs.getGradients().get("y"), gradientY);
      return outputs.getOutputs().get("f").getDouble(0);
    };
  }

  /** SameDiff prints a line for each op that it differentiates. */
  private static void differentiateSilently(SameDiff graph) {
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try {
      graph.createGradFunction("x", "y");
    } finally {
      System.setOut(out);
    }
  }

  private static INDArray column(double[] values) {
    return Nd4j.create(values, new long[] {values.length, 1}, DataType.DOUBLE);
  }

  private static void read(INDArray array, double[] out) {
    array.data().asNioDouble().get(0, out);
  }
}
