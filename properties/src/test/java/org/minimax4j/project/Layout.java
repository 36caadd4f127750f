package org.minimax4j.project;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The rules for packages of docs/architecture.md. Each method returns what breaks its rule. */
final class Layout {
  private static final int MOST_FILES = 25;
  private static final int MOST_HIDDEN_CLASSES = 8;
  private static final String SOLVER = "org.minimax4j.solver";
  private static final String UTILITIES = SOLVER + ".internal";
  private static final String METHODS = SOLVER + ".internal.method";

  private Layout() {}

  static boolean isInternal(String packageName) {
    return packageName.matches("org\\.minimax4j\\..*\\binternal\\b.*");
  }

  static List<String> wrongImports(JavaClasses library) {
    List<String> wrong = new ArrayList<>(cycles(library, true));
    wrong.addAll(cycles(library, false));
    List<Dependency> imports =
        library.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(d -> to(d).startsWith("org.minimax4j.") && !to(d).equals(from(d)))
            .toList();
    Set<String> upper = packagesAboveTheirApi(imports);
    for (Dependency d : imports) {
      JavaClass origin = topLevel(d.getOriginClass());
      if (upper.contains(to(d)) && from(d).equals(api(to(d))) && !isPublic(origin)) {
        wrong.add("only a public class may close a cycle: " + d.getDescription());
      }
      if (to(d).equals(SOLVER) && from(d).equals(UTILITIES)) {
        wrong.add("the solver's utilities use no public type: " + d.getDescription());
      }
      if (isWithin(to(d), METHODS)
          && !isWithin(from(d), method(to(d)))
          && !isPublicSolver(origin)) {
        wrong.add("only a public solver may use a method: " + d.getDescription());
      }
    }
    return wrong;
  }

  /** Counts files as a listing of the folder does, with package-info.java. */
  static Map<String, Long> crowdedInternalPackages(JavaClasses library) {
    return countAbove(MOST_FILES - 1, library, type -> isInternal(type.getPackageName()));
  }

  static Map<String, Long> crowdedPublicPackages(JavaClasses library) {
    return countAbove(
        MOST_HIDDEN_CLASSES,
        library,
        type -> !isInternal(type.getPackageName()) && !isPublic(type));
  }

  private static Map<String, Long> countAbove(
      int most, JavaClasses library, Predicate<JavaClass> counted) {
    Map<String, Long> counts =
        library.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .filter(counted)
            .collect(
                Collectors.groupingBy(
                    JavaClass::getPackageName, TreeMap::new, Collectors.counting()));
    counts.values().removeIf(count -> count <= most);
    return counts;
  }

  /** Returns the cycles among the internal packages alone, or among the public ones alone. */
  private static List<String> cycles(JavaClasses library, boolean internal) {
    DescribedPredicate<JavaClass> others =
        DescribedPredicate.describe(
            "others", type -> isInternal(type.getPackageName()) != internal);
    return slices()
        .matching("org.minimax4j.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(others, DescribedPredicate.alwaysTrue())
        .evaluate(library)
        .getFailureReport()
        .getDetails();
  }

  /** Returns the internal packages that use their module's public package, directly or not. */
  private static Set<String> packagesAboveTheirApi(List<Dependency> imports) {
    List<Dependency> inside =
        imports.stream().filter(d -> isInternal(from(d)) && isWithin(to(d), api(from(d)))).toList();
    Set<String> upper = new HashSet<>();
    for (int known = -1; known < upper.size(); ) {
      known = upper.size();
      for (Dependency d : inside) {
        if (!isInternal(to(d)) || upper.contains(to(d))) {
          upper.add(from(d));
        }
      }
    }
    return upper;
  }

  private static String api(String packageName) {
    return packageName.replaceFirst("\\.internal\\b.*", "");
  }

  private static String method(String packageName) {
    int end = packageName.indexOf('.', METHODS.length() + 1);
    return end < 0 ? packageName : packageName.substring(0, end);
  }

  private static boolean isWithin(String packageName, String parent) {
    return (packageName + ".").startsWith(parent + ".");
  }

  private static boolean isPublicSolver(JavaClass type) {
    return type.getPackageName().equals(SOLVER)
        && isPublic(type)
        && !type.isInterface()
        && type.isAssignableTo(SOLVER + ".MinimaxSolver");
  }

  private static boolean isPublic(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC);
  }

  private static JavaClass topLevel(JavaClass type) {
    return type.getEnclosingClass().map(Layout::topLevel).orElse(type);
  }

  private static String from(Dependency dependency) {
    return dependency.getOriginClass().getPackageName();
  }

  private static String to(Dependency dependency) {
    return dependency.getTargetClass().getBaseComponentType().getPackageName();
  }
}
