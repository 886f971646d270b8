package dev.svals.io.internal.command;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.choice.SingleMatrixScope;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.HintHolder;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import java.io.InputStream;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** The file of a run of the command that reads one matrix. */
public final class SingleInput extends Input {
  private final Hints hints;
  private boolean keepsRowNames;

  /**
   * Prepares to read a matrix.
   *
   * @param progress is told the share of the file that has been read
   */
  public SingleInput(HintHolder hints, DoubleConsumer progress) {
    super(hints, new ReadingMeter(progress));
    this.hints = Hints.of(hints);
    keepsRowNames = isTransposed();
  }

  /** Has the labels of the rows kept, which takes memory for each. */
  public void keepRowNames() {
    keepsRowNames = true;
  }

  /** Reads a file, or for "-" a stream, and returns the note on how it was understood, if any. */
  public @Nullable String read(String file, InputStream standard, MatrixReceiver<Matrix> receiver) {
    ReadContext context = startMatrix(hints, receiver);
    if (keepsRowNames) {
      context.headings().keepRows();
    }
    try {
      open(file, standard, new SingleMatrixScope(context));
    } catch (CommandFailure refusal) {
      throw new CommandFailure(nameOf(file) + ": " + refusal.getMessage());
    } catch (Failure failure) {
      throw inFile(file, failure);
    }
    String note = note();
    return note == null ? null : nameOf(file) + ": " + note;
  }

  /** Returns the ε of the numbers in the file. */
  public double epsilon() {
    return current().epsilon();
  }

  /** Returns the labels of each column, or none. */
  public List<List<String>> columnNames() {
    return current().headings().columns();
  }

  /** Returns the labels of each row if they were kept, or none. */
  public List<List<String>> rowNames() {
    return current().headings().rows();
  }
}
