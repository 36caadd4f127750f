package org.minimax4j.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** GLOP, CLP or PDLP, through the Java interface of OR-Tools. */
record OrToolsPeer(String name, List<String> methods) implements Peer {
  /** CLP's barrier ignores the time limit while it factors a matrix of this order, for minutes. */
  private static final int MOST_BARRIER_ROWS = 2000;

  static List<Peer> all() {
    Loader.loadNativeLibraries();
    return List.of(
        new OrToolsPeer("GLOP", List.of("dual", "primal")),
        new OrToolsPeer("CLP", List.of("dual", "primal", "barrier")),
        new OrToolsPeer("PDLP", List.of("pdhg")));
  }

  @Override
  public boolean isApproximate() {
    return name.equals("PDLP");
  }

  @Override
  public Optional<LinearProgram.Answer> solve(
      LinearProgram program, String method, double tolerance, double seconds) {
    if (method.equals("barrier") && program.rows.size() > MOST_BARRIER_ROWS) {
      return Optional.empty();
    }
    MPSolver solver = MPSolver.createSolver(name);
    try {
      String error = solver.loadModelFromProto(model(program));
      if (!error.isEmpty()) {
        throw new IllegalStateException(name + " refused the program: " + error);
      }
      solver.setTimeLimit((long) Math.ceil(1e3 * seconds));
      MPSolverParameters parameters = configure(solver, method, tolerance);
      long began = System.nanoTime();
      if (solver.solve(parameters) != MPSolver.ResultStatus.OPTIMAL) {
        return Optional.empty();
      }
      return Optional.of(
          new LinearProgram.Answer(
              (System.nanoTime() - began) / 1e9,
              Arrays.stream(solver.variables()).mapToDouble(MPVariable::solutionValue).toArray(),
              Arrays.stream(solver.constraints()).mapToDouble(MPConstraint::dualValue).toArray()));
    } finally {
      solver.delete();
    }
  }

  private MPSolverParameters configure(MPSolver solver, String method, double tolerance) {
    MPSolverParameters parameters = new MPSolverParameters();
    if (isApproximate()) {
      solver.setNumThreads(Runtime.getRuntime().availableProcessors());
      String criteria =
          "eps_optimal_relative: " + tolerance + " eps_optimal_absolute: " + tolerance;
      if (!solver.setSolverSpecificParametersAsString(
          "termination_criteria { simple_optimality_criteria { " + criteria + " } }")) {
        throw new IllegalStateException(name + " refused " + criteria);
      }
    } else {
      MPSolverParameters.LpAlgorithmValues algorithm =
          switch (method) {
            case "dual" -> MPSolverParameters.LpAlgorithmValues.DUAL;
            case "primal" -> MPSolverParameters.LpAlgorithmValues.PRIMAL;
            default -> MPSolverParameters.LpAlgorithmValues.BARRIER;
          };
      parameters.setIntegerParam(
          MPSolverParameters.IntegerParam.LP_ALGORITHM, algorithm.swigValue());
    }
    return parameters;
  }

  private static MPModelProto model(LinearProgram program) {
    MPModelProto.Builder model = MPModelProto.newBuilder();
    for (int j = 0; j < program.cost.length; j++) {
      model
          .addVariableBuilder()
          .setObjectiveCoefficient(program.cost[j])
          .setLowerBound(program.low[j])
          .setUpperBound(program.high[j]);
    }
    for (LinearProgram.Row row : program.rows) {
      MPConstraintProto.Builder constraint = model.addConstraintBuilder();
      constraint.setLowerBound(row.equation() ? row.limit() : Double.NEGATIVE_INFINITY);
      constraint.setUpperBound(row.limit());
      Arrays.stream(row.indices()).forEach(constraint::addVarIndex);
      Arrays.stream(row.values()).forEach(constraint::addCoefficient);
    }
    return model.build();
  }
}
