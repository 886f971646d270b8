package dev.svals.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Prints one table of times, ratios and errors. A wrong answer of ours stops it. */
public final class Tables {
  private static final String USAGE =
      """
      usage: benchmarks/run TABLE [ARGUMENT...]
        suite|native|mdlvs|exact|shifts [ORDER|cliffs|FOLDER...]   the seven families, or .dat files
        scoreboard [QUESTION[:ROWSxCOLUMNS[:K]]...]                see scoreboard.py
        gaussian|listing|subsets [ORDER]
        race LIBRARY [ORDER...]   every structure, against DLASQ1 of a shared library
        whole|first|small|dense|vectors|complex|refined|crossover [ROWSxCOLUMNS...]
        memory | command | sparse | spark | jmh [JMH OPTION...]\
      """;

  private Tables() {}

  /** Runs the table that the first word names. */
  public static void main(String[] words) throws IOException {
    List<String> rest = List.of(words).subList(Math.min(1, words.length), words.length);
    String table = words.length == 0 ? "" : words[0];
    switch (table) {
      case "suite", "native", "mdlvs", "exact" -> {
        for (String source : orElse(rest, "10000")) {
          BidiagonalTable.print(table, Case.load(source));
        }
      }
      case "gaussian" ->
          BidiagonalTable.printOnce(
              Family.GAUSSIAN.generate(Integer.parseInt(orElse(rest, "100000").get(0))));
      case "race" -> race(rest);
      case "shifts" -> ShiftTable.print(Case.load(orElse(rest, "1000").get(0)));
      case "subsets" -> SubsetTable.print(Integer.parseInt(orElse(rest, "1000000").get(0)));
      case "dense" ->
          DenseTable.printPeers(
              orElse(rest, "3", "10", "30", "100", "500", "1000", "2000", "4000", "100000x200"));
      case "crossover" ->
          DenseTable.printCrossover(
              orElse(rest, "10", "20", "32", "64", "128", "1000x10", "100000x4", "100000x16"));
      case "small" -> SmallTable.print(orElse(rest, "2", "3", "4", "6", "8x9", "12", "100x3"));
      case "listing" ->
          ListingRun.print(
              Family.GAUSSIAN.generate(Integer.parseInt(orElse(rest, "10000").get(0))));
      case "first" -> FirstCallTable.print(orElse(rest, "1000"));
      case "vectors" -> DecompositionTable.printVectors(orElse(rest, "1000", "2000", "100000x200"));
      case "complex" -> ComplexTable.print(orElse(rest, "64", "300", "1000", "2000", "20000x100"));
      case "refined" -> DecompositionTable.printRefined(orElse(rest, "1000"));
      case "sparse" -> LargestRun.print(rest.get(0), Path.of(rest.get(1)), rest.get(2));
      case "scoreboard" -> ScoreboardRun.serve();
      case "memory" -> MemoryTable.print();
      default -> exitWithUsage();
    }
  }

  private static void race(List<String> words) throws IOException {
    if (words.isEmpty()) {
      exitWithUsage();
    }
    RaceTable.print(words.get(0), orElse(words.subList(1, words.size()), "1000", "12000", "48000"));
  }

  private static void exitWithUsage() {
    System.err.println(USAGE);
    System.exit(2);
  }

  private static List<String> orElse(List<String> given, String... fallback) {
    return given.isEmpty() ? List.of(fallback) : given;
  }
}
