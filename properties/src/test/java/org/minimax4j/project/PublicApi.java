package org.minimax4j.project;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.CtClass;
import javassist.CtMember;
import javassist.Modifier;
import javassist.NotFoundException;

/** Compares two builds of the public packages, with japicmp and some stricter rules. */
final class PublicApi {
  private PublicApi() {}

  /** Returns a jar of the classes in these folders that are outside the internal packages. */
  static byte[] jar(List<Path> folders) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      for (Path folder : folders) {
        try (Stream<Path> files = Files.walk(folder)) {
          for (Path file : files.sorted().toList()) {
            String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
            if (name.endsWith(".class") && !name.contains("/internal/")) {
              ZipEntry entry = new ZipEntry(name);
              entry.setTime(0);
              jar.putNextEntry(entry);
              Files.copy(file, jar);
            }
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  /** Returns a line for each change that can break a program written against the older jar. */
  static List<String> breaks(byte[] older, byte[] newer) throws NotFoundException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(older, "1", "older"), new JApiCmpArchive(newer, "2", "newer"))) {
      if (type.getOldClass().isPresent() && isVisible(type.getOldClass().get())) {
        compare(type, breaks);
      }
    }
    return breaks;
  }

  private static void compare(JApiClass type, List<String> breaks) {
    String name = type.getFullyQualifiedName();
    report(name, type, breaks);
    report(name, type.getSuperclass(), breaks);
    type.getInterfaces().forEach(parent -> report(name, parent, breaks));
    type.getFields()
        .forEach(f -> compare(f, f.getOldFieldOptional(), f.getNewFieldOptional(), breaks));
    type.getConstructors()
        .forEach(c -> compare(c, c.getOldConstructor(), c.getNewConstructor(), breaks));
    type.getMethods().forEach(m -> compare(m, m.getOldMethod(), m.getNewMethod(), breaks));
    if (type.getNewClass().isPresent()) {
      CtClass older = type.getOldClass().orElseThrow();
      CtClass newer = type.getNewClass().get();
      if (isSealed(newer) && !isSealed(older) && !Modifier.isFinal(older.getModifiers())) {
        breaks.add(name + ": CLASS_NOW_SEALED");
      }
      List<String> before = closedMembers(older);
      List<String> after = closedMembers(newer);
      if (!before.equals(after)) {
        breaks.add(name + ": constants or components were " + before + ", and are " + after);
      }
    }
  }

  private static void compare(
      JApiCompatibility changes,
      Optional<? extends CtMember> older,
      Optional<? extends CtMember> newer,
      List<String> breaks) {
    CtMember member = older.isPresent() ? older.get() : newer.orElseThrow();
    if (isVisible(member.getModifiers())) {
      String name = member.getDeclaringClass().getName() + "." + member.getName();
      report(name + " " + member.getSignature(), changes, breaks);
      // japicmp can miss a changed type argument, as from List<Long> to List<Byte>.
      String before = member.getGenericSignature();
      if (before != null
          && newer.isPresent()
          && !before.equals(newer.get().getGenericSignature())) {
        breaks.add(name + ": GENERICS_CHANGED from " + before);
      }
    }
  }

  private static void report(String where, JApiCompatibility part, List<String> breaks) {
    part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> breaks.add(where + ": " + change.getType()));
  }

  /**
   * Returns an enum's constants or a record's components, in order. japicmp lets both grow, but a
   * switch with no default and a record pattern name them all.
   */
  private static List<String> closedMembers(CtClass type) {
    boolean isRecord = "java.lang.Record".equals(type.getClassFile2().getSuperclass());
    return Arrays.stream(type.getDeclaredFields())
        .filter(
            field ->
                isRecord
                    ? !Modifier.isStatic(field.getModifiers())
                    : Modifier.isEnum(field.getModifiers()))
        .map(CtMember::getName)
        .toList();
  }

  private static boolean isSealed(CtClass type) {
    return type.getClassFile2().getAttribute("PermittedSubclasses") != null;
  }

  private static boolean isVisible(CtClass type) throws NotFoundException {
    CtClass outer = type.getDeclaringClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
