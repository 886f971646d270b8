package dev.svals.io.internal.command;

import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Walk;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.HintHolder;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.Reading;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files of a run of the command that takes every matrix in them. */
public final class EachInput {
  private final EachReceiver receiver;
  private final Walk walk;
  private final boolean transposed;
  private ReadingMeter meter = ReadingMeter.unseen();

  /** That of the matrix that was opened last. */
  private @Nullable Reading reading;

  /** Prepares to read matrices into a receiver. */
  public EachInput(HintHolder hints, EachReceiver receiver) {
    this.receiver = receiver;
    Hints said = Hints.of(hints);
    walk = new Deliveries(said);
    transposed = said.transpose;
  }

  /**
   * Walks a file, or for "-" a stream, and returns the note on what was passed over, if any. A file
   * without a matrix is no failure here.
   *
   * @throws CommandFailure if the file cannot be walked, or no further
   */
  public @Nullable String read(String file, InputStream standard) {
    meter = ReadingMeter.unseen();
    try {
      Input.open(file, standard, meter, walk.start());
    } catch (Failure failure) {
      throw Input.inFile(file, failure.forCommand());
    }
    String note = walk.note();
    return note == null ? null : Input.nameOf(file) + ": " + note;
  }

  /** Returns how a message names a column of the open matrix: as --drop takes it. */
  public String describeColumn(int column) {
    return Objects.requireNonNull(reading).headings().describe(column);
  }

  /** Returns whether the columns of the matrices are the rows of the files. */
  public boolean isTransposed() {
    return transposed;
  }

  /** Returns the share of the open matrix that has been read, or 1 if that is unknown. */
  public double fractionRead() {
    return meter.fraction();
  }

  /** Returns some names that the files have offered, or nothing if they have none. */
  public String offered() {
    return walk.offered();
  }

  private final class Deliveries extends Walk {
    Deliveries(Hints hints) {
      super(hints);
    }

    @Override
    protected void expect(long count) {
      receiver.expect(count);
    }

    @Override
    protected void take(String name, Scope.MatrixReader reader) throws IOException {
      if (!name.isEmpty()) {
        meter.finish();
      }
      Reading matrix = new Reading(hints(), new Delivery(receiver.open(name)));
      reading = matrix;
      try {
        reader.read(matrix);
      } catch (CommandFailure refusal) {
        receiver.fail(name, String.valueOf(refusal.getMessage()));
        return;
      }
      receiver.close(matrix.epsilon(), Input.note(matrix));
    }

    @Override
    protected void fail(String name, Failure failure) {
      receiver.fail(name, failure.forCommand());
    }
  }
}
