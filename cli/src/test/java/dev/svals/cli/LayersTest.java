package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the source to the diagram in docs/architecture.md. */
class LayersTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern MODULE_LINE = Pattern.compile("(?m)^    (\\w+) +(API|\\w+ → .*)$");
  private static final Pattern USE = Pattern.compile("(dev\\.svals(?:\\.[a-z][a-z0-9]*)+)\\.[A-Z]");

  /** Returns the packages from the top down. */
  private static List<String> diagram() throws IOException {
    List<String> packages = new ArrayList<>();
    Matcher line = MODULE_LINE.matcher(Files.readString(ROOT.resolve("docs/architecture.md")));
    while (line.find()) {
      for (String name : line.group(2).split(" → ", -1)) {
        packages.add(
            "dev.svals." + line.group(1) + (name.equals("API") ? "" : ".internal." + name));
      }
    }
    return packages;
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files
          .filter(file -> file.toString().endsWith(".java") && file.getNameCount() > 6)
          .filter(file -> file.subpath(2, 5).equals(Path.of("src", "main", "java")))
          .filter(file -> !file.getName(1).toString().equals("benchmarks"))
          .toList();
    }
  }

  private static String packageOf(Path source) {
    return source.subpath(5, source.getNameCount() - 1).toString().replaceAll("[/\\\\]", ".");
  }

  @Test
  void theDiagramShowsEveryPackageAndEachSaysItsJob() throws IOException {
    Set<String> all = new TreeSet<>();
    for (Path source : sources()) {
      all.add(packageOf(source));
      assertTrue(Files.exists(source.resolveSibling("package-info.java")), source.toString());
    }
    assertEquals(all, new TreeSet<>(diagram()));
  }

  @Test
  void noPackageUsesOneAboveIt() throws IOException {
    List<String> order = diagram();
    for (Path source : sources()) {
      Matcher use = USE.matcher(Files.readString(source));
      while (use.find()) {
        assertTrue(
            order.indexOf(use.group(1)) >= order.indexOf(packageOf(source)),
            source + " uses " + use.group(1));
      }
    }
  }

  /** Returns the names of the source files that match a pattern. */
  private static Set<String> filesWith(String regex) throws IOException {
    Pattern pattern = Pattern.compile(regex);
    Set<String> names = new TreeSet<>();
    for (Path source : sources()) {
      if (pattern.matcher(Files.readString(source)).find()) {
        names.add(source.getFileName().toString().replace(".java", ""));
      }
    }
    return names;
  }

  @Test
  void onlyAPlannerMakesAPlan() throws IOException {
    assertEquals(Set.of("SvdPlanner"), filesWith("new SvdPlan\\("));
    assertEquals(Set.of("DensePlanner"), filesWith("new (DensePlan(\\.\\w+)?|Stages)\\("));
    assertEquals(Set.of("SolverPlanner"), filesWith("new SolverPlan\\("));
  }

  @Test
  void aRouteIsEnteredOnlyWhereAPlanIsCarriedOut() throws IOException {
    assertEquals(
        Set.of("Bidiagonalizer"),
        filesWith("\\b(Unblocked|TwoStage|Ejml|DoubleDouble)Reduction\\.reduce"));
    assertEquals(
        Set.of("ComplexBidiagonalizer"),
        filesWith("\\bComplex(Unblocked|OneStage)Reduction\\.reduce"));
    assertEquals(Set.of("ProblemFactory"), filesWith("new LanczosProblem\\("));
    assertEquals(Set.of("SvdPlanner"), filesWith("CostModel\\.ofBand"));
    assertEquals(Set.of("DensePlanner"), filesWith("choice\\(\\) [=!]= "));
  }

  @Test
  void theOtherModulesHardlyUseTheInternalsOfBoundsAndSolver() throws IOException {
    Pattern internal = Pattern.compile("import (static )?dev\\.svals\\.(bounds|solver)\\.internal");
    long imports = 0;
    for (Path source : sources()) {
      if (!packageOf(source).matches("dev\\.svals\\.(bounds|solver).*")) {
        imports += internal.matcher(Files.readString(source)).results().count();
      }
    }
    assertTrue(imports <= 10, imports + " imports");
  }

  @Test
  void theCommandUsesOneInternalPackageOfSvdOfIoAndOfCore() throws IOException {
    Set<String> used = new TreeSet<>();
    for (Path source : sources()) {
      Matcher use = USE.matcher(Files.readString(source));
      while (packageOf(source).startsWith("dev.svals.cli") && use.find()) {
        used.add(use.group(1));
      }
    }
    used.removeIf(name -> name.startsWith("dev.svals.cli") || !name.contains(".internal"));
    assertEquals(
        Set.of(
            "dev.svals.core.internal.input",
            "dev.svals.io.internal.command",
            "dev.svals.svd.internal.routes"),
        used);
  }
}
