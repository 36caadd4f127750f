package org.minimax4j.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.minimax4j");

  @Test
  void theSolverKnowsNoOtherModuleAndNoNd4j() {
    forbid("solver", "org.minimax4j.dsl..", "org.minimax4j.properties..", "org.nd4j..");
    forbid("solver", "org.bytedeco..", "net.jqwik..", "org.assertj..");
  }

  @Test
  void theDslKnowsNoTestLibrary() {
    forbid("dsl", "org.minimax4j.properties..", "net.jqwik..", "org.assertj..");
  }

  @Test
  void importsFollowTheLayers() {
    assertThat(Layout.wrongImports(LIBRARY)).isEmpty();
  }

  @Test
  void noInternalPackageIsCrowded() {
    assertThat(Layout.crowdedInternalPackages(LIBRARY)).isEmpty();
  }

  @Test
  void noPublicPackageHidesManyClasses() {
    assertThat(Layout.crowdedPublicPackages(LIBRARY)).isEmpty();
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    assertThat(
            LIBRARY.stream().filter(ArchitectureTest::isApi).flatMap(c -> c.getMembers().stream()))
        .isNotEmpty()
        .filteredOn(member -> isVisible(member.getModifiers()))
        .filteredOn(member -> member.getAllInvolvedRawTypes().stream().anyMatch(c -> isInternal(c)))
        .extracting(JavaMember::getFullName)
        .isEmpty();
  }

  private static void forbid(String module, String... packages) {
    noClasses()
        .that()
        .resideInAPackage("org.minimax4j." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(LIBRARY);
  }

  private static boolean isApi(JavaClass type) {
    return !isInternal(type)
        && isVisible(type.getModifiers())
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  private static boolean isInternal(JavaClass type) {
    return Layout.isInternal(type.getPackageName());
  }
}
