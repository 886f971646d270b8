package dev.svals.io.internal.command;

import dev.svals.core.internal.input.MatrixReceiver;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** Takes every matrix of a file, one after the other, on the thread that reads. */
public interface BatchReceiver {
  /** Is told that so many more matrices are now known to come. It may never be. */
  void expect(long count);

  /** Begins a matrix, and may block. The receiver gets it exactly as in a single run. */
  MatrixReceiver<Matrix> open(String name);

  /**
   * Ends the matrix that was opened last, which is whole.
   *
   * @param epsilon the ε of its numbers in the file
   * @param note how it was understood, without the file or the name
   */
  void close(double epsilon, @Nullable String note);

  /**
   * Is told that a matrix, opened or not, could not be read or was refused by its receiver. The
   * walk goes on.
   *
   * @param message in the command's words, without the file or the name
   */
  void fail(String name, String message);
}
