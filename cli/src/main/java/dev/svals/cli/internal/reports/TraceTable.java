package dev.svals.cli.internal.reports;

import dev.svals.io.internal.command.Document;
import dev.svals.solver.Pass;
import dev.svals.solver.PassListener;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The CSV of --trace: it collects the passes of one matrix, and writes a row for each. */
public final class TraceTable implements PassListener, Document {
  private final List<Pass> passes = new ArrayList<>();

  @Override
  public void passed(Pass pass) {
    passes.add(pass);
  }

  /** Returns whether no pass has come. */
  public boolean isEmpty() {
    return passes.isEmpty();
  }

  @Override
  public void writeTo(OutputStream stream) throws IOException {
    Printer out = new Printer(stream);
    out.write("first_row,rows,sweeps,shift,earlier_shifts,source,accepted,last_off_diagonal\n");
    for (Pass pass : passes) {
      out.write((pass.firstRow() + 1) + "," + pass.rows() + "," + pass.sweeps() + ",");
      writeCell(pass.shift(), ',', out);
      writeCell(pass.earlierShifts(), ',', out);
      out.write(pass.source().name().toLowerCase(Locale.ROOT) + "," + pass.accepted() + ",");
      writeCell(pass.lastOffDiagonal(), '\n', out);
    }
    out.flush();
  }

  /** Leaves the cell empty if the number is not finite. */
  private static void writeCell(double number, char after, Printer out) throws IOException {
    if (Double.isFinite(number)) {
      out.write(number, after);
    } else {
      out.write(String.valueOf(after));
    }
  }
}
