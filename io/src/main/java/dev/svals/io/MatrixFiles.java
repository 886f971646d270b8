package dev.svals.io;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.SingleMatrixScope;
import dev.svals.io.internal.files.DraftFile;
import dev.svals.io.internal.files.FormatDetector;
import dev.svals.io.internal.files.MatrixCollector;
import dev.svals.io.internal.files.MatrixForwarder;
import dev.svals.io.internal.files.MatrixWriter;
import dev.svals.io.internal.files.RowForwarder;
import dev.svals.io.internal.files.SymbolicLinks;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;

/**
 * Reads one matrix or all from a file, in any format that the svals command reads, and writes one.
 *
 * <pre>{@code
 * DMatrix matrix = MatrixFiles.read(Path.of("data.csv"));
 * MatrixFiles.forEachRow(path, ReadHints.none().withNotes(System.err::println), accumulator::addRow);
 * }</pre>
 *
 * <p>The format is told from the content. A file that cannot be opened, is damaged, has no
 * likeliest reading or does not fit the heap ends in an {@link IOException} whose message names the
 * file, the cause, the place, and any method of {@link ReadHints} that helps.
 *
 * <p>Where one of two readings is the likelier, it is taken, with a note on the doubt. Notes also
 * name all that was skipped. They go to the receiver of {@link ReadHints#withNotes}, or else to the
 * {@link System.Logger} named after this class: as a warning if there is a doubt, and otherwise at
 * the level {@code DEBUG}.
 *
 * <p>All methods are thread-safe, and stop with a {@link CancellationException} if the thread is
 * interrupted.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  /**
   * Returns the matrix in a file: a {@link DMatrixSparseCSC} if the file is sparse, and else a
   * {@link DMatrixRMaj}. A table's header and labels are skipped; {@link ReadHints#withNotes} says
   * which.
   *
   * @throws IOException if the file cannot be read as one real matrix
   */
  public static DMatrix read(Path file) throws IOException {
    return read(file, ReadHints.none());
  }

  /**
   * Returns the matrix in a file, read as the hints say.
   *
   * @throws IOException if the file cannot be read as one real matrix
   */
  public static DMatrix read(Path file, ReadHints hints) throws IOException {
    MatrixCollector collector = MatrixCollector.real();
    read(file, hints, collector);
    return (DMatrix) collector.matrix();
  }

  /**
   * Returns the matrix in a file as a dense complex one. A real one gets imaginary parts of zero.
   *
   * @throws IOException if the file cannot be read as one matrix
   */
  public static ZMatrixRMaj readComplex(Path file) throws IOException {
    return readComplex(file, ReadHints.none());
  }

  /**
   * Returns the matrix in a file as a dense complex one, read as the hints say.
   *
   * @throws IOException if the file cannot be read as one matrix
   */
  public static ZMatrixRMaj readComplex(Path file, ReadHints hints) throws IOException {
    MatrixCollector collector = MatrixCollector.complex();
    read(file, hints, collector);
    return (ZMatrixRMaj) collector.matrix();
  }

  /**
   * Hands the rows of a file to an action, each in a new array. A format that stores rows in order
   * is not held whole unless it is transposed, so a fault may show only after some rows have been
   * handed over.
   *
   * @throws IOException if the file cannot be read as one real matrix
   */
  public static void forEachRow(Path file, ReadHints hints, Consumer<double[]> action)
      throws IOException {
    read(file, hints, new RowForwarder(Checks.requirePresent(action, "action")));
  }

  /**
   * Hands every matrix of a file to an action, with its name, in the file's order: each array,
   * tensor, sheet or member of an archive, and each slice of a stack. Only one is held at a time.
   *
   * <pre>{@code
   * MatrixFiles.forEachMatrix(path, ReadHints.none().withVariable("*.weight"), (name, layer) ->
   *     System.out.println(name + ": " + Svd.values(layer)[0]));
   * }</pre>
   *
   * <p>A matrix is a new {@link DMatrixRMaj}, {@link DMatrixSparseCSC} or {@link ZMatrixRMaj}. Its
   * name is what {@link ReadHints#withVariable} takes to choose it alone, and is empty if the file
   * is that one matrix. Vectors, scalars and whatever is no numeric array are passed over, with a
   * note. An exception of the action ends the walk.
   *
   * @throws IOException if the file cannot be walked; if the hints name a variable that matches no
   *     matrix; or, after all the others have been handed over, if some matrices cannot be read
   */
  public static void forEachMatrix(Path file, ReadHints hints, BiConsumer<String, Matrix> action)
      throws IOException {
    Checks.requirePresent(file, "file");
    Hints given = Hints.of(Checks.requirePresent(hints, "hints"));
    MatrixForwarder walk =
        new MatrixForwarder(
            given,
            Checks.requirePresent(action, "action"),
            (name, context) ->
                deliverNotes(
                    file,
                    hints,
                    name.isEmpty() ? "" : name + ": ",
                    context.notes(),
                    context.hasDoubts()));
    read(file, walk.start());
    String note = walk.note();
    deliverNotes(file, hints, "", note == null ? List.of() : List.of(Message.of(note)), false);
    String failureMessage = walk.failureMessage(given.variable);
    if (failureMessage != null) {
      throw new IOException(file + ": " + failureMessage);
    }
  }

  /**
   * Writes a matrix, whole or not at all: as .npy or .mtx if the name ends so, and else as CSV.
   *
   * @throws IOException if the file cannot be written
   */
  public static void write(Path file, DMatrixRMaj matrix) throws IOException {
    writeAny(file, matrix);
  }

  /**
   * Writes a complex matrix in the same way. In CSV an entry is a sum such as {@code 1.5-2.0j}.
   *
   * @throws IOException if the file cannot be written
   */
  public static void writeComplex(Path file, ZMatrixRMaj matrix) throws IOException {
    writeAny(file, matrix);
  }

  private static void writeAny(Path file, Matrix matrix) throws IOException {
    Checks.requirePresent(matrix, "matrix");
    try (DraftFile draft =
        new DraftFile(SymbolicLinks.follow(Checks.requirePresent(file, "file")))) {
      try (OutputStream out = draft.open()) {
        MatrixWriter.write(matrix, List.of(), file.toString(), out);
      }
      draft.commit();
    }
  }

  private static void read(Path file, ReadHints hints, MatrixReceiver<Matrix> receiver)
      throws IOException {
    Checks.requirePresent(file, "file");
    ReadContext context =
        new ReadContext(Hints.of(Checks.requirePresent(hints, "hints")), receiver);
    read(file, new SingleMatrixScope(context));
    deliverNotes(file, hints, "", context.notes(), context.hasDoubts());
  }

  private static void read(Path file, Scope scope) throws IOException {
    try {
      new FormatDetector(ReadingMeter.silent()).read(file, scope);
    } catch (Failure failure) {
      throw new IOException(file + ": " + failure.getMessage(), failure);
    } catch (OutOfMemoryError full) {
      // The libraries of some formats allocate what no check can foresee.
      throw new IOException(file + ": " + Heap.exhausted().forLibrary(), full);
    } catch (FileSystemException unopened) {
      throw unopened;
    } catch (IOException cause) {
      throw new IOException(file + ": " + Failure.reason(cause), cause);
    }
  }

  /** Sends notes to the caller's receiver or to the logger, each prefixed with its subject. */
  private static void deliverNotes(
      Path file, ReadHints hints, String subject, List<Message> given, boolean doubtful) {
    List<String> notes = given.stream().map(note -> subject + note.forLibrary()).toList();
    if (hints.notes != null) {
      notes.forEach(hints.notes);
    } else if (!notes.isEmpty()) {
      System.getLogger(MatrixFiles.class.getName())
          .log(
              doubtful ? System.Logger.Level.WARNING : System.Logger.Level.DEBUG,
              file + ": " + String.join("; ", notes));
    }
  }
}
