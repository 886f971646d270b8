package dev.svals.solver;

/** The indices from {@code from} up to, not including, {@code to}. */
record Span(int from, int to) {
  int size() {
    return to - from;
  }
}
