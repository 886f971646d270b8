package dev.svals.io.internal.command;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.files.FormatDetector;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.HintHolder;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** The command's input files, and the state of the matrix that is being read from them. */
public abstract class Input {
  /** Follows the file that is open. */
  ReadingMeter meter;

  private final boolean transposed;
  private @Nullable ReadContext current;

  Input(HintHolder hints, ReadingMeter meter) {
    this.transposed = Hints.of(hints).transpose;
    this.meter = meter;
  }

  /** Returns how a message names a file, of which "-" is standard input. */
  public static String nameOf(String file) {
    return file.equals("-") ? "standard input" : file;
  }

  /** Returns whether the columns of a matrix are the rows of its file. */
  public final boolean isTransposed() {
    return transposed;
  }

  /** Returns the share of the current matrix that has been read, or 1 if that is unknown. */
  public final double fractionRead() {
    return meter.fraction();
  }

  /** Returns the bytes that the row labels of the current matrix take so far. */
  public final double labelBytes() {
    return current == null ? 0 : current.headings().bytes();
  }

  /** Returns the bytes of a heap that holds so many beside the labels, and suffices for reading. */
  public final double withReading(double bytes) {
    return Math.max(
        bytes + labelBytes() / fractionRead(), current == null ? 0 : current.heldBytes());
  }

  /** Returns how a message names a column of the current matrix: as --drop takes it. */
  public final String describeColumn(int column) {
    return current().headings().describe(column);
  }

  /** Reads a file, or for "-" a stream, within a scope. */
  final void open(String file, InputStream standard, Scope scope) {
    try {
      if (file.equals("-")) {
        new FormatDetector(meter).read(standard, scope);
      } else {
        new FormatDetector(meter).read(Path.of(file), scope);
      }
    } catch (IOException cause) {
      throw Failure.of(cause);
    } catch (InvalidPathException invalid) {
      throw new Failure(String.valueOf(invalid.getMessage()));
    }
  }

  /** Makes the next matrix the current one. */
  final ReadContext startMatrix(Hints hints, MatrixReceiver<Matrix> receiver) {
    current = new ReadContext(hints, receiver);
    current.meter = meter;
    return current;
  }

  final ReadContext current() {
    return Objects.requireNonNull(current);
  }

  /** Returns the note on how the current matrix was understood, if there is one. */
  final @Nullable String note() {
    List<Message> notes = current().notes();
    return notes.isEmpty() ? null : Message.join("; ", notes).forCommand();
  }

  static CommandFailure inFile(String file, Failure failure) {
    return new CommandFailure(nameOf(file) + ": " + failure.forCommand());
  }
}
