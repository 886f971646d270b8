package dev.svals.cli.internal.command;

import dev.svals.cli.internal.reports.Curve;
import dev.svals.cli.internal.reports.NamedReports;
import dev.svals.cli.internal.reports.Overlay;
import dev.svals.cli.internal.reports.Report;
import dev.svals.cli.internal.terminal.Messages;
import dev.svals.cli.internal.terminal.NoteDigest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the result, error and notes of each matrix of --each, in input order. Not thread-safe. */
final class BatchReporter {
  /** Thrown when no matrix was solved, so that the empty output does not replace a file. */
  static final class NothingSolved extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int MOST_FAILURES = 20;

  private final Messages messages;
  private final @Nullable Overlay plot;
  private final NoteDigest notes = new NoteDigest();

  /**
   * Notes on whole files. The reader runs ahead by a varying distance, so mixing them with the
   * notes on matrices would make the order vary.
   */
  private final NoteDigest fileNotes = new NoteDigest();

  private final Set<String> warnings = new HashSet<>();
  private final NamedReports reports;
  private long done;
  private long failures;
  private boolean succeeded = true;

  BatchReporter(NamedReports reports, @Nullable Overlay plot, Messages messages) {
    this.reports = reports;
    this.plot = plot;
    this.messages = messages;
  }

  void solved(String name, Report report, @Nullable Curve curve) {
    done++;
    try {
      reports.add(name, report);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    if (plot != null && curve != null) {
      plot.add(name, curve);
    }
  }

  /** Says that a matrix or a file failed, or only counts it if many have. */
  void failed(String message) {
    done++;
    succeeded = false;
    if (failures++ < MOST_FAILURES) {
      flush();
      messages.warn(message);
    }
  }

  /**
   * Reports that the plot is not written because writing the results failed. A closed pipe is
   * otherwise no failure.
   */
  void failedToPlot() {
    succeeded = false;
    messages.warn("the plot is not written, because the output took no more results");
  }

  void note(String name, @Nullable String note) {
    if (note != null) {
      notes.add(name, note);
    }
  }

  void noteFile(String file, String note) {
    fileNotes.add(file, note);
  }

  void warnOnce(@Nullable String warning) {
    if (warning != null && warnings.add(warning)) {
      messages.warn(warning);
    }
  }

  void statistics(String name, List<String> lines) {
    for (String line : lines) {
      messages.print(Messages.printable(name) + ": " + line);
    }
  }

  /** Updates the progress bar, given the number of matrices known so far. */
  void show(long known) {
    flush();
    messages.progress().count(done, Math.max(done, known));
  }

  boolean allSucceeded() {
    return succeeded;
  }

  /** Finishes the output, and prints the notes. */
  void close() throws IOException {
    if (!reports.isEmpty()) {
      reports.finish();
    }
    if (failures > MOST_FAILURES) {
      messages.warn("further failures, not shown: " + (failures - MOST_FAILURES));
    }
    fileNotes.print(messages);
    notes.print(messages);
    if (reports.isEmpty()) {
      throw new NothingSolved();
    }
  }

  private void flush() {
    try {
      reports.flush();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
