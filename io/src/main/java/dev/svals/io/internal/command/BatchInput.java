package dev.svals.io.internal.command;

import dev.svals.io.internal.choice.MatrixWalk;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.HintHolder;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The files of a run of the command that takes every matrix in them. */
public final class BatchInput extends Input {
  private final BatchReceiver receiver;
  private final MatrixWalk walk;

  /** Prepares to read matrices into a receiver. */
  public BatchInput(HintHolder hints, BatchReceiver receiver) {
    super(hints, ReadingMeter.silent());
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
    meter = ReadingMeter.silent();
    try {
      open(file, standard, walk.start());
    } catch (Failure failure) {
      throw inFile(file, failure);
    }
    String note = walk.note();
    return note == null ? null : nameOf(file) + ": " + note;
  }

  /** Returns some names of the matrices seen so far, for a message; empty if there are none. */
  public String offered() {
    return walk.offered();
  }

  private final class ReceiverWalk extends MatrixWalk {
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
      ReadContext context = startMatrix(hints(), receiver.open(name));
      try {
        reader.read(context);
      } catch (CommandFailure refusal) {
        receiver.fail(name, String.valueOf(refusal.getMessage()));
        return;
      }
      receiver.close(context.epsilon(), BatchInput.this.note());
    }

    @Override
    protected void fail(String name, Failure failure) {
      receiver.fail(name, failure.forCommand());
    }
  }
}
