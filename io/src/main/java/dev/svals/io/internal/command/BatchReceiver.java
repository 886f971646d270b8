package dev.svals.io.internal.command;

import dev.svals.core.internal.input.MatrixReceiver;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** Takes every matrix of a file, one after the other, on the thread that reads. */
public interface BatchReceiver {
  /** Announces {@code count} more matrices. Not every matrix is announced. */
  void expect(long count);

  /** Returns the receiver of the next matrix, which gets it as in a single run. It may block. */
  MatrixReceiver<Matrix> open(String name);

  /**
   * Reports that the matrix opened last has been read completely.
   *
   * @param epsilon the ε of its numbers in the file
   * @param note how it was understood, without the file or the name
   */
  void close(double epsilon, @Nullable String note);

  /**
   * Reports that a matrix, opened or not, could not be read or was refused by its receiver. The
   * walk goes on.
   *
   * @param message in the command's words, without the file or the name
   */
  void fail(String name, String message);
}
