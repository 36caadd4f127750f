package org.minimax4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javassist.NotFoundException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.properties.Claim;
import org.minimax4j.solver.MinimaxSolver;

class ReleasedApiTest {
  private static final String BASELINE = "api.jar";

  @TempDir Path folder;

  @Test
  void aProgramWrittenAgainstAnyReleaseStillCompilesAndLinks()
      throws IOException, NotFoundException, URISyntaxException {
    byte[] current = PublicApi.jar(classFolders());
    Optional<Path> fresh = Releases.toRecord(BASELINE);
    if (fresh.isPresent()) {
      Files.write(fresh.get(), current);
    }
    for (Path released : Releases.files(BASELINE)) {
      assertThat(PublicApi.breaks(Files.readAllBytes(released), current))
          .as("breaks of " + released)
          .isEmpty();
    }
  }

  /** Returns what this build compiled. An installed jar of the same version may be any age. */
  private static List<Path> classFolders() throws IOException, URISyntaxException {
    List<Path> folders = new ArrayList<>();
    for (Class<?> type : List.of(MinimaxSolver.class, Minimax.class, Claim.class)) {
      Path loaded = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
      assertThat(loaded.getParent())
          .as("%s is not from this build; run Maven with -am", loaded)
          .hasFileName("target");
      folders.add(loaded.resolveSibling("classes"));
    }
    return folders;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A {} | class B {} | CLASS_REMOVED
          class A { public class B {} } | class A { class B {} } | CLASS_LESS_ACCESSIBLE
          class A {} | final class A {} | NOT_EXTENDABLE
          class A {} | class A { public A(int i) {} } | CONSTRUCTOR_REMOVED
          class A { public int i; } | class A {} | FIELD_REMOVED
          class A { protected void f() {} } | class A {} | METHOD_REMOVED
          class A { public void f() {} } | class A { void f() {} } | METHOD_LESS_ACCESSIBLE
          class A { public void f(int i) {} } | class A { public void f(long i) {} } | REMOVED
          interface A { Object f(); } | interface A { String f(); } | RETURN_TYPE_CHANGED
          interface A { void f(); } | interface A { void f() throws Exception; } | CHECKED
          interface A { List<Long> f(); } | interface A { List<Byte> f(); } | GENERICS
          class A implements Cloneable {} | class A {} | INTERFACE_REMOVED
          interface A {} | interface A { void f(); } | METHOD_ADDED_TO_INTERFACE
          interface A {} | interface A extends Runnable {} | METHOD
          interface A { default void f() {} } | interface A { void f(); } | ABSTRACT
          abstract class A {} | abstract class A { public abstract void f(); } | ABSTRACT
          interface A {} | sealed interface A { record B() implements A {} } | SEALED
          enum A { X } | enum A { X, Y } | [X, Y]
          enum A { X, Y } | enum A { Y, X } | [Y, X]
          record A() {} | record A(int i) { public A() { this(0); } } | [i]
          """)
  void eachKindOfBreakIsReported(String before, String after, String kind)
      throws IOException, NotFoundException {
    assertThat(PublicApi.breaks(jar(before), jar(after))).anyMatch(line -> line.contains(kind));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A {} | class A { public void f() {} public enum B { X } }
          interface A {} | interface A { default void f() {} static void g() {} }
          class A { void f() {} enum B { X } } | class A { enum B { X, Y } }
          class A { class B { public class C {} } } | class A {}
          record A(int i) {} | record A(int i) { public static final A ZERO = new A(0); }
          """)
  void additionsAndHiddenChangesPass(String before, String after)
      throws IOException, NotFoundException {
    assertThat(PublicApi.breaks(jar(before), jar(after))).isEmpty();
  }

  private byte[] jar(String type) throws IOException {
    return PublicApi.jar(
        List.of(Sources.compile(folder, "package api; import java.util.List; public " + type)));
  }
}
