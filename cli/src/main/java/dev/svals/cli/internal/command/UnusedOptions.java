package dev.svals.cli.internal.command;

import dev.svals.cli.internal.options.Arguments;
import dev.svals.svd.internal.routes.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Notes on options that a route ignores: those for which it shows no step that takes them. */
final class UnusedOptions {
  private static final List<String> ITERATIONS = List.of("dqds", "mdLVs");

  /** These steps find the values themselves, and leave a later iteration a diagonal matrix. */
  private static final List<String> DIAGONALIZING = List.of("merge", "real form");

  private static final List<String> APPROXIMATING =
      List.of("block Lanczos", "block Lanczos, abandoned", "independent blocks");

  private UnusedOptions() {}

  /**
   * Returns a note for each option that was given and not used.
   *
   * @param steps those of the route that ran; none if only the bidiagonal form was asked for
   */
  static List<String> notes(Arguments arguments, Problem.Way way, List<String> steps) {
    List<String> notes = new ArrayList<>();
    for (String option : List.of("method", "shift", "reduction", "tolerance")) {
      if (arguments.has(option) && !isUsed(option, arguments, way, steps)) {
        String where =
            !steps.isEmpty()
                ? "on the route taken: " + String.join(", ", steps)
                : option.equals("reduction") ? "on a bidiagonal matrix" : "by --bounds";
        notes.add("--" + option + " is not used " + where);
      }
    }
    return notes;
  }

  private static boolean isUsed(
      String option, Arguments arguments, Problem.Way way, List<String> steps) {
    return switch (option) {
      case "tolerance" -> !Collections.disjoint(steps, APPROXIMATING);
      case "reduction" ->
          steps.isEmpty()
              ? way != Problem.Way.BIDIAGONAL
              : switch (arguments.reduction()) {
                case AUTO -> way != Problem.Way.BIDIAGONAL;
                case EJML -> steps.contains("EJML bidiagonalization");
                case BLOCKED -> steps.contains("two-stage reduction");
              };
      default ->
          steps.stream()
              .takeWhile(step -> !DIAGONALIZING.contains(step))
              .anyMatch(ITERATIONS::contains);
    };
  }
}
