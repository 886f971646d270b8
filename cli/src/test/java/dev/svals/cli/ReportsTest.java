package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures, the layouts and the plot of the command. */
class ReportsTest {
  private static final String DIAGONAL = "4,0,0\n0,3,0\n0,0,0\n";

  @TempDir Path folder;

  private static double[] numbers(String line) {
    return Arrays.stream(line.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void aCertificateHasItsLowerBoundFirst() {
    for (String matrix : List.of("3,4", "3,0,4")) {
      double[] line = numbers(Run.on(matrix, "--certify").out());
      assertTrue(line[1] < 5 && 5 < line[2], Arrays.toString(line));
      assertEquals(
          "value,lower,upper\n5.0," + line[1] + "," + line[2] + "\n",
          Run.on(matrix, "--certify", "--format", "csv").out());
    }
  }

  @Test
  void theSummaryHasItsFiguresInEachLayout() {
    assertEquals(
        "norm2 4.0\nfrobenius 5.0\nnuclear 7.0\nsmallest 0.0\ncondition Infinity\nrank 2\n",
        Run.on(DIAGONAL, "--summary").out());
    assertEquals(
        "name,value\n"
            + "norm2,4.0\n"
            + "frobenius,5.0\n"
            + "nuclear,7.0\n"
            + "smallest,3.0\n"
            + "condition,1.3333333333333333\n"
            + "rank,2\n",
        Run.on("4,0\n0,3", "--summary", "--format", "csv").out());
    assertTrue(
        Run.on(DIAGONAL, "--summary", "--format", "json")
            .out()
            .endsWith("\"condition\": null,\n  \"rank\": 2\n}\n"));
  }

  @Test
  void sharesStandBesideTheValuesInJson() {
    assertEquals(
        "{\n"
            + "  \"values\": [1.0, 1.0, 1.0, 1.0],\n"
            + "  \"share\": [0.25, 0.25, 0.25, 0.25],\n"
            + "  \"cumulative\": [0.25, 0.5, 0.75, 1.0]\n"
            + "}\n",
        Run.on("1,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1", "--explained", "--format", "json").out());
  }

  @Test
  void theRankToleranceGrowsWithTheLongerSide() {
    assertTrue(
        Run.on("1,0\n0,1e-14\n" + "0,0\n".repeat(98), "--summary").out().endsWith("rank 1\n"));
    assertTrue(Run.on("1,0\n0,1e-14\n", "--summary").out().endsWith("rank 2\n"));
  }

  @Test
  void thePlotPutsEachValueOnTheGridLineOfItsDecade() throws IOException {
    Path file = folder.resolve("p.svg");
    Run.on(
            "1000,0,0,0\n0,100,0,0\n0,0,1,0\n0,0,0,0",
            "--smallest",
            "3",
            "--rank-tolerance",
            "0.01",
            "--plot",
            file.toString())
        .values();
    String svg = Files.readString(file);
    List<String> grid = all(svg, "M72 ([\\d.]+)H688\" stroke=\"#e4e4e4");
    assertEquals(List.of("1e3", "1e2", "1e1", "1e0", "1e-1"), all(svg, ">(1e-?\\d+)<"));
    assertEquals(List.of("52.0", "135.0", "218.0", "301.0", "384.0"), grid);
    assertEquals(List.of(grid.get(1), grid.get(3)), all(svg, "cy=\"([\\d.]+)"));
    assertEquals(List.of(grid.get(2)), all(svg, "M72 ([\\d.]+)H688[^>]*dash"));
    assertEquals(List.of("2", "3", "4"), all(svg, ">(\\d+)</text>"));
    List<String> ticks = all(svg, "M([\\d.]+) 384v5");
    assertEquals(List.of("174.7", "380.0", "585.3"), ticks);
    assertEquals(ticks.subList(0, 2), all(svg, "cx=\"([\\d.]+)"));
    assertEquals(List.of("174.7,135.0 380.0,301.0"), all(svg, "points=\"([^\"]*)"));
    assertTrue(
        svg.contains("standard input, 4 × 4")
            && svg.contains("not drawn: 1<")
            && svg.endsWith("</svg>\n"));
  }

  private static List<String> all(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }
}
