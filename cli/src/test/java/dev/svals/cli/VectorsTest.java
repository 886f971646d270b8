package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** --left, --right, and principal components. */
class VectorsTest {
  /** Centred, its columns are (3, −3, 0, 0) and (0, 0, 4, −4). */
  private static final String ROWS = "1000000003,7\n999999997,7\n1000000000,11\n1000000000,3\n";

  @TempDir Path folder;

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  private double[] read(String name) throws IOException {
    return ((DMatrixRMaj) MatrixFiles.read(folder.resolve(name))).data;
  }

  @Test
  void theVectorsOfThePrintedValuesAreWrittenInEachFormat() throws IOException {
    for (String ending : List.of(".npy", ".mtx", ".csv")) {
      Run.on(
              "0,-3\n0,-4\n1,0",
              "--largest",
              "1",
              "--left",
              file("u" + ending),
              "--right",
              file("v" + ending))
          .assertValues(5);
      assertArrayEquals(new double[] {-0.6, -0.8, 0}, read("u" + ending), 1e-15);
      assertArrayEquals(new double[] {0, 1}, read("v" + ending), 1e-15);
    }
    Run.on(
            "%%MatrixMarket matrix coordinate real general\n3 2 2\n1 1 3\n2 1 4\n",
            "--left", file("u.csv"))
        .assertValues(5, 0);
    assertEquals(0.8, read("u.csv")[2], 1e-15);
  }

  @Test
  void namesStayTextInASpreadsheet() throws IOException {
    Run.on("=SUM(A1),\"a \"\"b\"\"\"\n2,0\n0,1", "--right", file("v.csv")).assertValues(2, 1);
    assertEquals(
        "\"'=SUM(A1)\",1.0,0.0\n\"a \"\"b\"\"\",0.0,1.0\n",
        Files.readString(folder.resolve("v.csv")));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 70_000})
  void aLargeMeanCostsNoAccuracyHeldOrStreamed(int copies) throws IOException {
    String table = "a,b\n" + ROWS.repeat(copies);
    Run centred = Run.on(table, "--center", "--right", file("v.npy"), "--stats");
    centred.assertValues(Math.sqrt(32.0 * copies), Math.sqrt(18.0 * copies));
    assertTrue(centred.err().contains(copies > 1 ? "route: stream" : "route: dense"));
    assertArrayEquals(new double[] {0, 1, 1, 0}, read("v.npy"), 1e-13);
    Run.on(table, "--standardize")
        .assertValues(Math.sqrt(4.0 * copies - 1), Math.sqrt(4.0 * copies - 1));
    Run.on(table.replace("\n", ",0.1\n").replaceFirst("0.1", "same"), "--standardize")
        .assertRefused("'same' is constant");
  }

  @Test
  void sharesAreOfTheWholeMatrix() {
    String[] last =
        Run.on(ROWS, "--center", "--explained", "--smallest", "1").out().strip().split(" ", -1);
    assertEquals(0.36, Double.parseDouble(last[1]), 1e-15);
    assertEquals("1.0", last[2]);
    assertEquals(
        "value,share,cumulative\n0.0,0.0,0.0\n",
        Run.on("0", "--explained", "--format", "csv").out());
    assertTrue(
        Run.on("4,0\n0,1", "--summary", "--rank-tolerance", "0.25").out().contains("rank 1"));
  }

  @Test
  void whatCannotBeDoneIsRefusedAndWritesNothing() {
    assertEquals(
        Main.WRONG_USAGE, Run.on(ROWS, "--left", file("a"), "--right", file("./a")).status());
    assertEquals(Main.WRONG_USAGE, Run.on(ROWS, "--left", "-").status());
    assertEquals(Main.WRONG_USAGE, Run.on(ROWS, "--center", "--certify").status());
    Run.on(
            "%%MatrixMarket matrix array complex general\n1 1\n1 2\n",
            "--center", "--right", file("v"))
        .assertRefused("only real columns can be centred");
    assertArrayEquals(new String[0], folder.toFile().list());
  }

  @Test
  void scoresCarryTheNamesOfTheRowsAsText() throws IOException {
    Run.on(
            "name,x,y\n=a,13,7\n\"b, c\",7,7\n007,10,11\nd,10,3\n",
            "--center",
            "--largest",
            "1",
            "--scores",
            file("s.csv"))
        .assertValues(Math.sqrt(32));
    List<String> lines = Files.readAllLines(folder.resolve("s.csv"));
    assertEquals(
        List.of("\"'=a\"", "\"b, c\"", "\"'007\"", "\"d\""),
        lines.stream().map(line -> line.substring(0, line.lastIndexOf(','))).toList());
    assertArrayEquals(
        new double[] {0, 0, 4, -4},
        lines.stream()
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
            .toArray(),
        1e-14);
    Run.on(ROWS, "--center", "--scores", file("s.npy")).values();
    assertArrayEquals(new double[] {0, 3, 0, -3, 4, 0, -4, 0}, read("s.npy"), 1e-14);
  }

  @Test
  void theNullSpaceOfAWideMatrixHasAllItsVectors() throws IOException {
    Run.on("3,4,0\n6,8,0", "--null", file("n.npy")).values();
    DMatrixRMaj basis = DMatrixRMaj.wrap(3, 2, read("n.npy"));
    assertArrayEquals(
        new double[] {0.64, -0.48, 0, -0.48, 0.36, 0, 0, 0, 1},
        CommonOps_DDRM.multTransB(basis, basis, null).data,
        1e-15);
    Run.on("4,0\n0,1", "--null", file("n.csv"), "--rank-tolerance", "0.5").values();
    assertArrayEquals(new double[] {0, 1}, Arrays.stream(read("n.csv")).map(Math::abs).toArray());
    assertTrue(Run.on("4,0\n0,1", "--null", file("n.csv")).err().contains("no vectors"));
    assertEquals(
        Main.WRONG_USAGE, Run.on(ROWS, "--null", file("n.csv"), "--largest", "1").status());
  }

  @Test
  void constantColumnsAreAllNamedAsDropTakesThem() {
    String rows = "1,5,1,0.3\n2,5,2,0.30000000000000004\n4,5,7,0.3\n";
    Run.on(rows, "--standardize", "--drop", "1").assertRefused("columns 2, 4 are constant");
    Run.on("a,b,c,c\n" + rows, "--standardize").assertRefused("columns 'b', 4 are constant");
    Run.on("[[1,5,1],[2,5,3]]", "--standardize", "--drop", "1")
        .assertRefused("column 2 is constant");
    assertEquals(1, Run.on(rows, "--standardize", "--drop", "1,2,4").values().length);
  }
}
