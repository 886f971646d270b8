package dev.svals.io.internal.choice;

import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;

/**
 * A file, or a part of one, and what is wanted of it: one matrix or all. A reader says what it has
 * found by one of these calls, and is called back for whatever is to be read.
 */
public interface Scope {
  /** Returns what the user has said. */
  Hints hints();

  /** Returns whether this part is passed over if it shows no sign of a matrix. */
  boolean isOptional();

  /** Returns whether the user has named a part within this one, and not by a pattern. */
  boolean seeksName();

  /** Takes a part that has named parts. */
  <T> void parts(PartList<T> choice, PartReader<T> reader) throws IOException;

  /** Takes a part that is an array of any number of axes. */
  void array(Shape shape, Slices slices) throws IOException;

  /** Takes a part that is one matrix. */
  void matrix(MatrixReader reader) throws IOException;

  /**
   * Reads the parts of a file.
   *
   * @param <T> what it needs to read one
   */
  interface PartReader<T> {
    /** Tells the scope of a part what that holds. */
    void read(T part, Scope scope) throws IOException;
  }

  /** Reads one matrix. */
  interface MatrixReader {
    /** Sends it to a reading. */
    void read(ReadContext context) throws IOException;
  }
}
