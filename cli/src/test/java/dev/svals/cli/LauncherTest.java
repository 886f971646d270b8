package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the names in the launcher script to the source: a stale one would fail in silence. */
class LauncherTest {
  private static final Path ROOT = Path.of("..");

  /** Returns the first group of each match in a file. */
  private static List<String> find(String regex, String file) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(ROOT.resolve(file)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Returns a module and all that it depends on. */
  private static Set<String> modulesOf(String module) throws IOException {
    Set<String> modules = new TreeSet<>(Set.of(module));
    String dependency = "<dependency>\\s*<groupId>[^<]*</groupId>\\s*<artifactId>svals-(\\w+)<";
    for (String used : find(dependency, module + "/pom.xml")) {
      modules.addAll(modulesOf(used));
    }
    return modules;
  }

  /** Returns the names of the top-level classes in the jar. */
  private static List<String> classNames() throws IOException {
    List<String> names = new ArrayList<>();
    for (String module : modulesOf("cli")) {
      Path sources = ROOT.resolve(module + "/src/main/java");
      try (Stream<Path> files = Files.walk(sources)) {
        files
            .map(file -> sources.relativize(file).toString())
            .filter(file -> file.endsWith(".java") && !file.endsWith("-info.java"))
            .forEach(file -> names.add(file.replace(".java", "").replaceAll("[/\\\\]", ".")));
      }
    }
    return names;
  }

  private static boolean matches(String wildcard, String name) {
    return name.matches(
        Arrays.stream(wildcard.split("\\*", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*")));
  }

  private static boolean declares(String className, String wildcard) throws ClassNotFoundException {
    try {
      Class<?> type = Class.forName(className, false, LauncherTest.class.getClassLoader());
      return Arrays.stream(type.getDeclaredMethods())
          .map(Method::getName)
          .anyMatch(name -> matches(wildcard, name));
    } catch (NoClassDefFoundError needsVectorModule) {
      return false;
    }
  }

  @Test
  void everyCompileCommandPatternMatchesAMethod() throws IOException, ClassNotFoundException {
    List<String> patterns = find("([\\w.*$]+::[\\w*<>]+)", "svals");
    assertFalse(patterns.isEmpty());
    List<String> classes = classNames();
    for (String pattern : patterns) {
      String[] parts = pattern.split("::", -1);
      boolean found = false;
      for (String name : classes) {
        found = found || (matches(parts[0], name) && declares(name, parts[1]));
      }
      assertTrue(found, pattern + " matches no method");
    }
  }

  @Test
  void theLauncherWatchesExactlyTheModulesOfTheJar() throws IOException {
    String listed = find("for module in ([\\w ]+); do", "svals").get(0);
    assertEquals(modulesOf("cli"), new TreeSet<>(List.of(listed.split(" ", -1))));
  }
}
