package dev.svals.io.internal.choice;

import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;

/**
 * A file or a part of one, with the selection of its matrices: one, or all. A reader reports what
 * it has found by one of these methods, and is called back for whatever is to be read.
 */
public interface Scope {
  /** Returns the user's hints. */
  Hints hints();

  /** Returns whether this part is passed over if it shows no sign of a matrix. */
  boolean isOptional();

  /** Returns whether the user has named a part within this one, and not by a pattern. */
  boolean seeksName();

  /** Reports that this part has named parts of its own. */
  <T> void parts(PartList<T> choice, PartReader<T> reader) throws IOException;

  /** Reports that this part is an array, of any number of axes. */
  void array(Shape shape, Slices slices) throws IOException;

  /** Reports that this part is one matrix. */
  void matrix(MatrixReader reader) throws IOException;

  /**
   * Reads the parts of a file.
   *
   * @param <T> what it needs to read one
   */
  interface PartReader<T> {
    /** Opens a part, and reports its content to its scope. */
    void read(T part, Scope scope) throws IOException;
  }

  /** Reads one matrix. */
  interface MatrixReader {
    /** Reads the matrix into a context. */
    void read(ReadContext context) throws IOException;
  }
}
