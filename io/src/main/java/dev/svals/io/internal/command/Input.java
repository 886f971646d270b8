package dev.svals.io.internal.command;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.choice.OneMatrix;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.detect.Formats;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.HintHolder;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.Reading;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** The file of one run of the command. */
public final class Input {
  private final Reading reading;
  private final ReadingMeter meter;

  /**
   * Prepares to read a matrix into a receiver.
   *
   * @param progress is told the share of the file that has been read
   */
  public Input(HintHolder hints, MatrixReceiver<Matrix> receiver, DoubleConsumer progress) {
    reading = new Reading(Hints.of(hints), new Delivery(receiver));
    meter = new ReadingMeter(progress);
    if (isTransposed()) {
      keepRowNames();
    }
  }

  /** Returns whether the columns of the matrix are the rows of the file. */
  public boolean isTransposed() {
    return reading.hints().transpose;
  }

  /** Has the labels of the rows kept, which takes memory for each. */
  public void keepRowNames() {
    reading.headings().keepRows();
  }

  /** Reads a file, or for "-" a stream, and returns the note on how it was understood, if any. */
  public @Nullable String read(String file, InputStream standard) {
    try {
      open(file, standard, meter, new OneMatrix(reading));
    } catch (Failure failure) {
      throw inFile(file, failure.forCommand());
    } catch (CommandFailure refusal) {
      throw inFile(file, refusal.getMessage());
    }
    String note = note(reading);
    return note == null ? null : nameOf(file) + ": " + note;
  }

  /** Reads a file, or for "-" a stream, within a scope. */
  static void open(String file, InputStream standard, ReadingMeter meter, Scope scope) {
    try {
      if (file.equals("-")) {
        new Formats(meter).read(standard, scope);
      } else {
        new Formats(meter).read(Path.of(file), scope);
      }
    } catch (IOException cause) {
      throw Failure.of(cause);
    } catch (InvalidPathException invalid) {
      throw new Failure(String.valueOf(invalid.getMessage()));
    }
  }

  static CommandFailure inFile(String file, @Nullable String message) {
    return new CommandFailure(nameOf(file) + ": " + message);
  }

  static String nameOf(String file) {
    return file.equals("-") ? "standard input" : file;
  }

  static @Nullable String note(Reading reading) {
    List<Message> notes = reading.notes();
    return notes.isEmpty() ? null : Message.join("; ", notes).forCommand();
  }

  /** Returns the share that has been read so far, or 1 if the size is unknown. */
  public double fractionRead() {
    return meter.fraction();
  }

  /** Returns the ε of the numbers in the file. */
  public double epsilon() {
    return reading.epsilon();
  }

  /** Returns the labels of each column, or none. */
  public List<List<String>> columnNames() {
    return reading.headings().columns();
  }

  /** Returns the labels of each row if they were kept, or none. */
  public List<List<String>> rowNames() {
    return reading.headings().rows();
  }

  /** Returns how a message names a column of the matrix: as --drop takes it. */
  public String describeColumn(int column) {
    return reading.headings().describe(column);
  }
}
