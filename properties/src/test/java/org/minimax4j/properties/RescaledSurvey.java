package org.minimax4j.properties;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.properties.internal.cases.RescaledCase;
import org.minimax4j.properties.internal.rescaled.RescaledProblem;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.SolverBuilder;
import org.minimax4j.solver.Status;

/**
 * Counts how a solver fares on numbered cases of {@link SolverLaws#ofRescaling}. Its arguments are
 * {@code name=value}:
 *
 * <ul>
 *   <li>{@code cases=300} and {@code from=0} choose the cases, and {@code only=LOGISTIC/BOX} keeps
 *       those whose family contains that text;
 *   <li>{@code case=17} prints one case in full;
 *   <li>{@code solver=ProximalBundle} names a solver with a {@code builder()}, to which {@code
 *       millis=200} gives a time limit. Without it, {@code problem.solve()} runs.
 * </ul>
 */
final class RescaledSurvey {
  static final double TOLERANCE = 1e-6;
  private static final int NUMBERS_SHOWN = 12;

  enum Verdict {
    SOLVED,
    NOT_STATIONARY,
    FALSE_SUCCESS,
    THREW
  }

  record Entry(int number, String loss, String p, Verdict verdict, String reason) {}

  private final List<Entry> entries;

  RescaledSurvey(IntStream numbers, Function<Problem, Solution> solve) {
    entries = numbers.mapToObj(number -> run(number, solve)).toList();
  }

  static Inputs inputs(int number) {
    return new Inputs(RandomInputs.of(RescaledCase.SPACE.fields(), new SplittableRandom(number)));
  }

  static RescaledProblem problem(int number) {
    return new RescaledProblem(inputs(number)::array);
  }

  private static Entry run(int number, Function<Problem, Solution> solve) {
    RescaledProblem problem = problem(number);
    String loss = problem.loss().name();
    String p = problem.kind().name();
    try {
      Solution solution = solve.apply(problem.compile());
      if (solution.status() != Status.STATIONARY) {
        return new Entry(number, loss, p, Verdict.NOT_STATIONARY, solution.status().name());
      }
      Evidence evidence = new Evidence(law -> true);
      RescaledCase.judge(problem, solution, TOLERANCE, evidence);
      return evidence
          .outcome()
          .violation()
          .map(check -> new Entry(number, loss, p, Verdict.FALSE_SUCCESS, check.law().name()))
          .orElse(new Entry(number, loss, p, Verdict.SOLVED, ""));
    } catch (RuntimeException thrown) {
      return new Entry(number, loss, p, Verdict.THREW, thrown.getClass().getSimpleName());
    }
  }

  List<Integer> numbers(Verdict verdict) {
    return entries.stream().filter(e -> e.verdict() == verdict).map(Entry::number).toList();
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add(row("", Arrays.stream(Verdict.values()).map(Verdict::name).toArray()));
    groups(entries, e -> "loss " + e.loss()).forEach((name, all) -> lines.add(counts(name, all)));
    groups(entries, e -> "p " + e.p()).forEach((name, all) -> lines.add(counts(name, all)));
    lines.add(counts("all", entries));
    List<Entry> failed = entries.stream().filter(e -> e.verdict() != Verdict.SOLVED).toList();
    groups(failed, e -> e.verdict() + " (" + e.reason() + ") " + e.loss())
        .forEach(
            (name, all) ->
                lines.add(
                    "%s: %d, such as %s"
                        .formatted(
                            name,
                            all.size(),
                            all.stream().limit(NUMBERS_SHOWN).map(Entry::number).toList())));
    return String.join("\n", lines);
  }

  private static Map<String, List<Entry>> groups(List<Entry> all, Function<Entry, String> name) {
    return all.stream().collect(Collectors.groupingBy(name, TreeMap::new, Collectors.toList()));
  }

  private static String counts(String name, List<Entry> all) {
    return row(
        name,
        Arrays.stream(Verdict.values())
            .map(verdict -> all.stream().filter(e -> e.verdict() == verdict).count())
            .toArray());
  }

  private static String row(String name, Object[] cells) {
    return "%-20s".formatted(name) + "%16s".repeat(cells.length).formatted(cells);
  }

  public static void main(String[] arguments) throws ReflectiveOperationException {
    Map<String, String> options = new TreeMap<>();
    for (String argument : arguments) {
      String[] parts = argument.split("=", 2);
      if (parts.length < 2 || !parts[0].matches("cases|from|only|case|solver|millis")) {
        throw new IllegalArgumentException(
            argument + " is none of cases=, from=, only=, case=, solver= and millis=");
      }
      options.put(parts[0], parts[1]);
    }
    Function<Problem, Solution> solve = solver(options);
    if (options.containsKey("case")) {
      show(Integer.parseInt(options.get("case")), solve);
      return;
    }
    String only = options.getOrDefault("only", "");
    int from = Integer.parseInt(options.getOrDefault("from", "0"));
    IntStream numbers =
        IntStream.range(from, from + Integer.parseInt(options.getOrDefault("cases", "300")))
            .filter(i -> (problem(i).loss() + "/" + problem(i).kind()).contains(only));
    System.out.println(new RescaledSurvey(numbers, solve));
  }

  private static Function<Problem, Solution> solver(Map<String, String> options)
      throws ReflectiveOperationException {
    if (!options.containsKey("solver")) {
      return Problem::solve;
    }
    Class<?> type = Class.forName("org.minimax4j.solver." + options.get("solver"));
    SolverBuilder<?> builder = (SolverBuilder<?>) type.getMethod("builder").invoke(null);
    if (options.containsKey("millis")) {
      builder.timeLimit(Duration.ofMillis(Long.parseLong(options.get("millis"))));
    }
    MinimaxSolver solver = builder.build();
    return problem -> problem.solve(solver);
  }

  private static void show(int number, Function<Problem, Solution> solve) {
    RescaledProblem known = problem(number);
    Problem problem = known.compile();
    System.out.println(inputs(number) + "\n" + problem + "\n" + known);
    Solution solution = solve.apply(problem);
    System.out.println(solution + "\nx = " + Arrays.toString(solution.result().x()));
    System.out.printf(
        "In the original units: optimum %s, Ψ %s, value %s, violation %.3g, rounding %.3g%n%s%n",
        known.optimum(),
        known.psi(solution),
        known.original(solution.value()),
        known.violation(solution),
        known.rounding(),
        run(number, solve));
  }
}
