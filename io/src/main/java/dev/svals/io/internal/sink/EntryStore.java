package dev.svals.io.internal.sink;

/** Holds the entries of a real matrix, to hand them on later. */
interface EntryStore {
  /** Takes one entry. */
  interface Visitor {
    /** Receives an entry's row, column and value. */
    void visit(int row, int column, double value);
  }

  /** Adds to the entry in a row and a column, unless that is then not finite. */
  void add(int row, int column, double value);

  /** Visits every stored entry. */
  void forEach(Visitor visitor);
}
