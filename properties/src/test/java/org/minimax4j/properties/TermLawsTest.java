package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.properties.internal.cases.ProxCase;
import org.minimax4j.properties.internal.cases.TermCase;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.TrustBall;
import org.minimax4j.properties.internal.random.Catalog;
import org.minimax4j.properties.internal.random.TermSum;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.BallProx;
import org.minimax4j.solver.internal.Vectors;

/** The whole prox suite on each of the DSL's terms, on the calculus, and on the step (21). */
class TermLawsTest {
  private static final String ACTIVE = "the trust ball was active";
  private static final Law INSIDE = new Law("step within r", "(18)");
  private static final Law TWIN = new Law("trust-ball step", "(21)");

  static List<String> terms() {
    return Catalog.names();
  }

  @ParameterizedTest
  @MethodSource("terms")
  void eachTermObeysEveryProxLaw(String name) {
    int term = Catalog.names().indexOf(name);
    assertThat(Effort.verify(TermCase.claim(name, term, term), 100).laws()).hasSize(10);
  }

  @Test
  void allTermsAndFormsAreDrawn() {
    assertThat(Catalog.names()).hasSize(Catalog.TERMS);
    assertThat(Effort.verify(ProxLaws.ofTerms(), 400).coverage())
        .containsKeys("ROW_WISE", "SLICED");
  }

  @Test
  void theTrustBallStepMatchesBisectionForEveryTerm() {
    InputSpace space =
        ProxCase.withPoints(TermCase.space(0, Catalog.TERMS - 1)).scale("radius", 1e-3, 10);
    Claim claim = Claim.of("trust-ball step", space, TermLawsTest::trustBall).covering(ACTIVE);
    assertThat(Effort.verify(claim, 200).laws()).hasSize(3);
  }

  private static void trustBall(Inputs in, Evidence evidence) {
    Proximable p = new TermSum(in::array).function();
    double[] x = Points.project(p, in.array("w"));
    double[] offset = in.array("v");
    double step = in.number("step");
    double radius = in.number("radius");
    double[] z = new double[x.length];
    boolean solved = new BallProx().solve(p::prox, x, radius, offset, step, z);
    evidence.isTrue(Law.named("feasibility"), solved && Points.isFeasible(p, z));
    evidence.atMost(INSIDE, Vectors.distance(z, x), radius, 0);
    evidence.cover(ACTIVE, Vectors.distance(z, x) > 0.999 * radius);
    double[] twin = TrustBall.step(p, x, Points.times(-1 / step, offset), step, radius);
    // Each prox is good to this, and an error e in the radius slides a point by sqrt(2 r e).
    double error = 1e-11 * (1 + Vectors.norm(x) + Vectors.norm(offset));
    evidence.atMost(TWIN, Vectors.distance(z, twin), 0, error + Math.sqrt(2 * radius * error));
  }
}
