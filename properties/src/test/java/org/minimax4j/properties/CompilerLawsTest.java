package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CompilerLawsTest {
  @Test
  void randomProblemsMatchTheNaiveEvaluatorAndKeepTheirProofs() {
    assertThat(names(Effort.verify(OracleLaws.ofRandomProblems(), 600)))
        .contains(
            "compiled value", "compiled gradient", "range contains f", "subgradient inequality")
        .contains("Lipschitz constant", "smoothness constant", "upper bound against samples");
  }

  @Test
  void problem35MatchesItsTwinAndExactArithmetic() {
    assertThat(names(Effort.verify(OracleLaws.ofHadamard(), 200)))
        .contains("compiled value", "upper bound in exact arithmetic", "enclosure is narrow");
  }

  private static List<String> names(Report report) {
    return report.laws().stream().map(line -> line.closest().law().name()).toList();
  }
}
