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
import org.jspecify.annotations.Nullable;

/** The files of a run of the command that takes every matrix in them. */
public final class EachInput extends Input {
  private final EachReceiver receiver;
  private final Walk walk;

  /** Prepares to read matrices into a receiver. */
  public EachInput(HintHolder hints, EachReceiver receiver) {
    super(hints, ReadingMeter.unseen());
    this.receiver = receiver;
    walk = new ReceiverWalk(Hints.of(hints));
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
      open(file, standard, walk.start());
    } catch (Failure failure) {
      throw inFile(file, failure);
    }
    String note = walk.note();
    return note == null ? null : nameOf(file) + ": " + note;
  }

  /** Returns some names that the files have offered, or nothing if they have none. */
  public String offered() {
    return walk.offered();
  }

  private final class ReceiverWalk extends Walk {
    ReceiverWalk(Hints hints) {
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
      Reading reading = startMatrix(hints(), receiver.open(name));
      try {
        reader.read(reading);
      } catch (CommandFailure refusal) {
        receiver.fail(name, String.valueOf(refusal.getMessage()));
        return;
      }
      receiver.close(reading.epsilon(), EachInput.this.note());
    }

    @Override
    protected void fail(String name, Failure failure) {
      receiver.fail(name, failure.forCommand());
    }
  }
}
