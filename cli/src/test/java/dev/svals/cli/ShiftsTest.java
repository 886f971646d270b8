package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.cli.internal.reports.Convergence;
import dev.svals.cli.internal.reports.ShiftTable;
import dev.svals.cli.internal.reports.TraceTable;
import dev.svals.solver.Pass;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** --trace, --compare-shifts, and the counts of --stats. */
class ShiftsTest {
  @TempDir Path folder;

  static String dense(int n) {
    Random random = new Random(n);
    StringBuilder text = new StringBuilder();
    for (int k = 1; k <= n * n; k++) {
      text.append(random.nextGaussian()).append(k % n == 0 ? '\n' : ' ');
    }
    return text.toString();
  }

  private static long field(String json, String name) {
    return Long.parseLong(json.replaceAll("(?s).*\"" + name + "\": (\\d+).*", "$1"));
  }

  private static long sweeps(List<String[]> rows, boolean accepted) {
    return rows.stream()
        .filter(row -> row[6].equals(String.valueOf(accepted)))
        .mapToLong(row -> Long.parseLong(row[2]))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 30, 100})
  void aTraceAddsUpToTheStatisticsAndChangesNoBit(int n) throws IOException {
    Path file = folder.resolve("passes.csv");
    Run run = Run.on(dense(n), "--stats", "--format=json", "--trace=" + file);
    assertEquals(Run.on(dense(n), "--stats", "--format=json").out(), run.out());
    List<String[]> rows =
        Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
    assertFalse(rows.isEmpty());
    assertEquals(field(run.out(), "passes") + field(run.out(), "rejected_shifts"), rows.size());
    assertEquals(field(run.out(), "sweeps"), sweeps(rows, true));
    assertEquals(field(run.out(), "wasted_sweeps"), sweeps(rows, false));
    assertTrue(run.err().lines().toList().contains("wasted sweeps: " + sweeps(rows, false)));
  }

  @Test
  void aTraceWithoutPassesHasItsHeaderAndANote() throws IOException {
    Path file = folder.resolve("passes.csv");
    Run run = Run.on(dense(60), "--smallest=1", "--trace=" + file);
    assertEquals(1, run.values().length);
    assertTrue(run.err().contains("--trace has only its header"), run.err());
    assertEquals(1, Files.readAllLines(file).size());
  }

  @Test
  void aTraceReplacesNeitherTheInputNorAFileAfterAFailure() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "1 2\n2 1");
    Run.of(new byte[0], "--trace=" + file, file.toString()).assertRefused("it is the input");
    Run.on("1 1e-7 0\n0 1 1e-7\n0 0 1", "--shift=zero", "--trace=" + file).assertRefused("limit");
    assertEquals("1 2\n2 1", Files.readString(file));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void anEntryThatIsNotFiniteIsLeftOut(double entry) throws IOException {
    Pass pass = new Pass(0, 3, 1, 0, 0, Pass.Source.ZERO, true, entry);
    TraceTable trace = new TraceTable();
    trace.passed(pass);
    Convergence convergence = new Convergence();
    convergence.passed(pass);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    trace.writeTo(out);
    new ShiftTable(List.of(new ShiftTable.Row("dqds", "zero", List.of(), convergence)))
        .plot("a")
        .writeTo(out);
    String text = out.toString(StandardCharsets.UTF_8);
    assertTrue(text.contains("\n1,3,1,0.0,0.0,zero,true,\n<svg"), text);
    assertFalse(text.contains("NaN") || text.contains("Infinity"), text);
  }

  @Test
  void eachRowOfAComparisonIsTheRunWithItsOptions() throws IOException {
    Path plot = folder.resolve("shifts.svg");
    Run run = Run.on(dense(10), "--compare-shifts", "--format=csv", "--plot=" + plot);
    assertEquals("", run.err());
    assertEquals(17, run.out().lines().count());
    for (String line : run.out().lines().skip(1).toList()) {
      String[] row = line.split(",", -1);
      String json =
          Run.on(dense(10), "--method", row[0], "--shift", row[1], "--stats", "--format=json")
              .out();
      assertEquals((double) field(json, "sweeps") / 10, Double.parseDouble(row[2]), line);
      assertEquals(field(json, "rejected_shifts"), Long.parseLong(row[3]), line);
      assertTrue(Double.parseDouble(row[6]) <= (9 + 4 * Math.sqrt(10)) * Math.ulp(1.0), line);
      assertTrue(Files.readString(plot).contains("<title>" + row[0] + " " + row[1] + "</title>"));
    }
  }

  @Test
  void aStrategyThatDoesNotFinishHasANoteAndNoNumbers() {
    Run run = Run.on("1 1e-7 0\n0 1 1e-7\n0 0 1", "--compare-shifts", "--format=json");
    assertEquals(Main.DONE, run.status());
    assertTrue(run.out().contains("\"shift\": \"zero\", \"sweeps_per_value\": null"), run.out());
    assertTrue(run.err().contains("dqds: no convergence"), run.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--each --trace=t.csv",
        "--trace=-",
        "--compare-shifts --each",
        "--compare-shifts --shift=zero",
        "--compare-shifts --largest=1",
        "--compare-shifts --right=v.csv"
      })
  void optionsThatContradictAreWrongUsage(String words) {
    assertEquals(Main.WRONG_USAGE, Run.on("1", words.split(" ")).status());
  }
}
