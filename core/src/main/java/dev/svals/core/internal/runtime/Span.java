package dev.svals.core.internal.runtime;

/** The indices from {@code from} up to, not including, {@code to}. */
public record Span(int from, int to) {
  /** Returns how many there are. */
  public int size() {
    return to - from;
  }

  /** Returns where one of so many even parts starts. */
  public int cut(int part, int parts) {
    return from + (int) ((long) size() * part / parts);
  }

  /** Returns one of so many parts that are as even as whole units allow. */
  public Span part(int part, int parts, int unit) {
    long units = (size() - 1L + unit) / unit;
    return new Span(
        (int) Math.min(to, from + units * part / parts * unit),
        (int) Math.min(to, from + units * (part + 1) / parts * unit));
  }
}
