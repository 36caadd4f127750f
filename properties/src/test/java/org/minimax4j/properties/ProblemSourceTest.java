package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.l2Norm;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.quadraticForm;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.ElementwiseFunction;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Penalty;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.SmoothFunction;
import org.minimax4j.dsl.SparseMatrix;
import org.minimax4j.dsl.Terms;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.cases.ProgramCase;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.random.Program;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.nd4j.linalg.factory.Nd4j;

/** What {@code toJava()} writes must compile to the same problem. */
public class ProblemSourceTest {
  public static final ElementwiseFunction CUBE =
      new ElementwiseFunction() {
        @Override
        public double value(double t) {
          return t * t * t;
        }

        @Override
        public double derivative(double t) {
          return 3 * t * t;
        }
      };

  public static final SmoothFunction FIRST =
      new SmoothFunction() {
        @Override
        public double value(double[] z) {
          return z[0];
        }

        @Override
        public void gradient(double[] z, double[] out) {
          Arrays.setAll(out, i -> i == 0 ? 1 : 0);
        }
      };

  private static final double[][] SQUARE = {{1.0 / 3, -0.0}, {-2e-7, 5}};

  @TempDir Path folder;

  @Test
  void generatedProblemsComeBackBitForBit() throws Exception {
    String atan = "var atan1 = ElementwiseFunction.of(Math::atan, t -> 1 / (1 + t * t));\n";
    Random random = new Random(1);
    List<Problem> problems = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      problems.add(new Program(RandomInputs.of(ProgramCase.SPACE.fields(), random)::get).compile());
    }
    assertRebuilt(problems, problems.stream().map(problem -> atan + problem.toJava()).toList());
  }

  @Test
  void everyPublicFactoryComesBack() throws Exception {
    List<Problem> problems = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    List<Method> factories =
        Stream.of(Terms.class, Expression.class, Penalty.class, Constraint.class)
            .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
            .filter(m -> Modifier.isPublic(m.getModifiers()))
            .filter(
                m ->
                    List.of(Expression.class, Penalty.class, Constraint.class)
                        .contains(m.getReturnType()))
            .sorted(Comparator.comparing(Method::toString))
            .toList();
    for (Method factory : factories) {
      Problem problem = using(factory);
      String own =
          switch (factory.getName()) {
            case "elementwise" -> "var g = " + getClass().getName() + ".CUBE;\n";
            case "smooth" -> "var g = " + getClass().getName() + ".FIRST;\n";
            case "penalty" -> "var g = org.minimax4j.solver.Proximable.zero(2);\n";
            default -> "";
          };
      assertThat(problem.toJava().startsWith("// First define g.")).isEqualTo(!own.isEmpty());
      String latex = problem.toLatex();
      assertThat(count(latex, "\\left")).as(latex).isEqualTo(count(latex, "\\right"));
      assertThat(count(latex, "{")).as(latex).isEqualTo(count(latex, "}"));
      problems.add(problem);
      sources.add(own + problem.toJava());
    }
    assertThat(factories).hasSizeGreaterThan(100);
    assertRebuilt(problems, sources);
  }

  @Test
  void largeDataGoesToAFile() throws Exception {
    Random random = new Random(2);
    double[][] dense = Points.rows(random.doubles(300 * 40).toArray(), 40);
    int[] rows = IntStream.range(0, 40).toArray();
    SparseMatrix sparse = SparseMatrix.of(40, 40, rows, random.ints(40, 0, 40).toArray(), dense[0]);
    Variable x = Variable.vector("x", 40);
    Problem problem =
        Minimax.minimize(x)
            .plus(squaredNorm(matmul(dense, x).minus(random.doubles(300).toArray())))
            .plus(sum(sin(matmul(Nd4j.createFromArray(dense).dup('f'), x))))
            .plus(quadraticForm(sparse, x))
            .subjectTo(box(x, -1, dense[1]))
            .compile();

    assertThatThrownBy(problem::toJava).hasMessageContaining("toJava(file)");
    String java = problem.toJava(folder.resolve("the data.bin"));
    assertThat(java.length()).isLessThan(2_000);
    assertRebuilt(List.of(problem), List.of(java));
    assertThat(problem.toLatex()).contains("\\mathbf{R}^{300 \\times 40}");
  }

  @Test
  void namesStayTextAndLaterChangesToArraysDoNotShow() throws Exception {
    Variable[] all =
        Stream.of(
                CounterexampleFileTest.AWKWARD,
                "class",
                "problem",
                "Minimax",
                "1",
                "x",
                "x_",
                "\\input{a}%")
            .map(Variable::scalar)
            .toArray(Variable[]::new);
    double[] high = {2};
    Minimax declared = Minimax.minimize(all).subjectTo(box(all[0], 1, high)).startAt(all[0], 1.5);
    Expression deep = all[0];
    for (int i = 0; i < 400; i++) {
      deep = sin(deep).plus(deep);
      declared = declared.plus(0.5, all[i % all.length].pow(2));
    }
    Problem problem = declared.plus(deep).compile();
    high[0] = 7;

    assertRebuilt(List.of(problem), List.of(problem.toJava()));
    assertThat(problem.toLatex())
        .contains("\\text{\\textbackslash{}input\\{a\\}\\%}")
        .hasSizeLessThan(200_000);
  }

  @Test
  void bothReadAsOneWouldWriteThem() {
    Variable x = Variable.scalar("x");
    Variable y = Variable.scalar("y");
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .plus(-3, x.pow(2).times(y))
            .minus(x.minus(y.times(-2)).pow(4))
            .plus(1e-5, l1(x))
            .subjectTo(box(y, -1, 0.5))
            .compile();

    assertThat(problem.toJava())
        .isEqualTo(
            """
            Variable x = Variable.scalar("x");
            Variable y = Variable.scalar("y");
            Problem problem = Minimax.minimize(x)
                .maximize(y)
                .plus(-3, x.pow(2).times(y))
                .minus(x.minus(y.times(-2)).pow(4))
                .plus(1.0E-5, l1(x))
                .subjectTo(box(y, -1, 0.5))
                .compile();
            """);
    assertThat(problem.toLatex())
        .isEqualTo(
            """
            \\begin{aligned}
            \\min_{x} \\max_{y} \\quad & - 3 x^{2} y - \\left(x + 2 y\\right)^{4} \
            + 10^{-5} \\left\\|x\\right\\|_{1} \\\\
            \\text{subject to} \\quad & -1 \\le y \\le 0.5
            \\end{aligned}""");
  }

  private static int count(String text, String part) {
    return text.length() - text.replace(part, part.substring(1)).length();
  }

  /** Calls a factory on a vector, or if it refuses that, on a matrix. */
  private static Problem using(Method factory) throws IllegalAccessException {
    Throwable refusal = null;
    for (Variable x : List.of(Variable.vector("x", 2), Variable.matrix("x", 2, 2))) {
      try {
        Object[] arguments = new Object[factory.getParameterCount()];
        Variable u = Variable.vector("u", 2);
        Arrays.setAll(arguments, i -> argument(factory, i, x, u));
        Class<?> owner = factory.getDeclaringClass();
        Object receiver =
            owner == Penalty.class
                ? l2Norm(x)
                : owner != Constraint.class
                    ? x
                    : factory.getName().equals("forAll") ? x.plus(u).atMost(3) : ball(x, 1);
        Object made = factory.invoke(receiver, arguments);
        Minimax base = Minimax.minimize(x).plus(squaredNorm(x));
        return (made instanceof Constraint set
                ? base.subjectTo(set)
                : base.plus(made instanceof Penalty term ? term : sum((Expression) made)))
            .compile();
      } catch (InvocationTargetException | IllegalArgumentException e) {
        refusal = e;
      }
    }
    throw new AssertionError("no arguments fit " + factory, refusal);
  }

  private static Object argument(Method factory, int index, Variable x, Variable u) {
    Class<?> type = factory.getParameterTypes()[index];
    double[] vector = {0.7 * index + 0.1, 0.7 * index + 0.3};
    List<Object> candidates =
        List.of(
            x,
            new Expression[] {x, sin(x)},
            new Constraint[] {box(u, -1, 1)},
            vector,
            SQUARE,
            Nd4j.createFromArray(
                factory.getName().equals("quadraticForm") || factory.getName().equals("matmul")
                    ? SQUARE
                    : new double[][] {vector}),
            SparseMatrix.of(2, 2, new int[] {0, 1}, new int[] {1, 1}, vector),
            new int[][] {{0}, {1}},
            "g",
            CUBE,
            FIRST,
            Proximable.zero(2));
    if (type == double.class) {
      return 0.7 * index + 0.2;
    }
    if (type == int.class) {
      return factory.getName().equals("slice") ? index : Math.max(1, index);
    }
    return candidates.stream().filter(type::isInstance).findFirst().orElseThrow();
  }

  private void assertRebuilt(List<Problem> problems, List<String> sources) throws Exception {
    StringBuilder java = new StringBuilder("import static org.minimax4j.dsl.Terms.*;");
    java.append("import org.minimax4j.dsl.*; public class Rebuilt {\n");
    for (int i = 0; i < sources.size(); i++) {
      java.append("public static Problem p" + i + "() throws Exception {\n");
      java.append(sources.get(i)).append("return problem; }\n");
    }
    Path file =
        Files.writeString(folder.resolve("Rebuilt.java"), java + "}", StandardCharsets.US_ASCII);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (int i = 0; i < sources.size(); i++) {
        Problem again = (Problem) loader.loadClass("Rebuilt").getMethod("p" + i).invoke(null);
        assertThat(again).hasToString(problems.get(i).toString());
        assertThat(bits(again)).as(sources.get(i)).isEqualTo(bits(problems.get(i)));
      }
    }
  }

  private static long[] bits(Problem problem) {
    MinimaxOracle oracle = problem.oracle();
    Random random = new Random(3);
    double[] x = Points.prox(oracle.p(), random.doubles(oracle.p().dimension(), 0, 9).toArray(), 1);
    double[] y = Points.prox(oracle.q(), random.doubles(oracle.q().dimension(), 0, 9).toArray(), 1);
    Formula f = Formula.of(oracle.newSlice());
    double[] values = {
      f.value(x, y), oracle.p().value(x), oracle.q().value(y), problem.initialValue()
    };
    return Stream.of(x, y, values, f.gradientX(x, y), f.gradientY(x, y))
        .flatMapToDouble(Arrays::stream)
        .mapToLong(Double::doubleToLongBits)
        .toArray();
  }
}
