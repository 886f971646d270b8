package dev.svals.benchmarks;

import dev.svals.solver.Method;
import dev.svals.solver.Options;
import dev.svals.solver.ShiftStrategy;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import java.util.ArrayList;
import java.util.List;

/** The shift strategies: sweeps a value, rejected shifts and time, summed over some matrices. */
final class ShiftTable {
  private ShiftTable() {}

  static void print(List<Case> cases) {
    Table.header(
        List.of(
            "method",
            "shift",
            "sweeps a value",
            "rejected",
            "wasted sweeps",
            "time",
            "at the sweep limit"));
    for (Method method : Method.values()) {
      for (ShiftStrategy strategy :
          List.of(
              ShiftStrategy.auto(),
              ShiftStrategy.laguerre(),
              ShiftStrategy.theta(1),
              ShiftStrategy.theta(2),
              ShiftStrategy.theta(3),
              ShiftStrategy.theta(4),
              ShiftStrategy.theta(8),
              ShiftStrategy.theta(16),
              ShiftStrategy.johnson(),
              ShiftStrategy.zero())) {
        printRow(Options.defaults().withThreads(1).withMethod(method).withShift(strategy), cases);
      }
    }
  }

  private static void printRow(Options options, List<Case> cases) {
    long sweeps = 0;
    long values = 0;
    long rejected = 0;
    long wasted = 0;
    double seconds = 0;
    List<String> unfinished = new ArrayList<>();
    for (Case matrix : cases) {
      try {
        Timed<Spectrum> run = Timed.best(() -> SingularValues.solve(matrix.matrix(), options));
        matrix.checkedError(run.result().values(), options);
        sweeps += run.result().statistics().sweeps();
        rejected += run.result().statistics().rejectedShifts();
        wasted += run.result().statistics().wastedSweeps();
        values += matrix.order();
        seconds += run.seconds();
      } catch (ArithmeticException limit) {
        unfinished.add(matrix.name);
      }
    }
    Table.row(
        List.of(
            options.method().name(),
            options.shift().toString(),
            Table.number(sweeps / (double) values),
            String.valueOf(rejected),
            String.valueOf(wasted),
            new Timed<>("", seconds).time(),
            String.join(", ", unfinished)));
  }
}
