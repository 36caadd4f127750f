package org.minimax4j.solver.internal.driver;

import org.minimax4j.solver.IterativeMethod;

/** How one run steps, and when it stops. */
public record Algorithm(IterativeMethod method, Termination termination) {}
