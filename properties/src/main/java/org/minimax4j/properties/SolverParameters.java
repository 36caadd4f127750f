package org.minimax4j.properties;

/**
 * The inputs of Algorithms 1 and 2 for one case, to build a solver from. Algorithm 1 needs only
 * {@code maxStep}, {@code shrink}, {@code stepTolerance} and {@code iterations}; Algorithm 2 all
 * but {@code stepTolerance}.
 *
 * @param lipschitz L_f
 * @param smoothness L_∇f, or for Algorithm 1 its L
 * @param constant C of (6)
 * @param theta θ of (6)
 * @param gamma γ of (7)
 * @param sigma σ of (7)
 * @param epsilon ε
 * @param maxStep λ̄
 * @param shrink ρ
 * @param stepTolerance τ
 * @param iterations the most iterations to take
 */
public record SolverParameters(
    double lipschitz,
    double smoothness,
    double constant,
    double theta,
    double gamma,
    double sigma,
    double epsilon,
    double maxStep,
    double shrink,
    double stepTolerance,
    int iterations) {}
