package org.minimax4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An unguarded call crashes the JVM only now and then, so no run can be relied on to find it. */
class OpenBlasCallsTest {
  private static final String GATE = "org.minimax4j.dsl.internal.linear.OpenBlasGate";

  @Test
  void everyCallGoesThroughTheGate() {
    Stream<JavaCodeUnit> callers =
        new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test-classes/"))
                .importPackages("org.minimax4j.dsl")
                .stream()
                .filter(type -> !type.getName().equals(GATE))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(code -> calls(code, "org.bytedeco.openblas."));

    assertThat(callers)
        .isNotEmpty()
        .allMatch(code -> calls(code, GATE + ".enter") && calls(code, GATE + ".leave"));
  }

  private static boolean calls(JavaCodeUnit code, String prefix) {
    return code.getMethodCallsFromSelf().stream()
        .anyMatch(call -> call.getTarget().getFullName().startsWith(prefix));
  }
}
