package dev.svals.benchmarks;

import java.util.List;
import java.util.Locale;

/** Prints a Markdown table a row at a time. */
final class Table {
  private Table() {}

  static void header(List<String> names) {
    System.out.println();
    row(names);
    System.out.println("|---".repeat(names.size()) + "|");
  }

  static void row(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String number(double x) {
    return String.format(
        Locale.ROOT, x >= 1e6 ? "%.1e" : x >= 99.5 ? "%.0f" : x >= 9.95 ? "%.1f" : "%.2f", x);
  }

  static String ratio(double x) {
    return number(x) + "x";
  }

  static String error(double epsilons) {
    return String.format(Locale.ROOT, epsilons >= 1e6 ? "%.0e" : "%.0f", epsilons);
  }
}
