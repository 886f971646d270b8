package dev.svals.io.internal.sink;

/** The formats of a matrix, as far as they differ in the options that apply. */
public enum InputFormat {
  TABLE("a text table"),
  SHEET("a sheet"),
  ARFF("ARFF"),
  MATRIX_MARKET("Matrix Market"),
  LIBSVM("LIBSVM"),
  PASTED("a pasted matrix"),
  /** Pasted lines that are one vector, unless a separator is given. */
  WRAPPED_VECTOR("a pasted matrix"),
  BINARY("a binary file");

  /** What a note calls it. */
  final String noun;

  InputFormat(String noun) {
    this.noun = noun;
  }
}
