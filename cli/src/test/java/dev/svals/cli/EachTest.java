package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts, names, notes and failures of --each. */
class EachTest {
  private static final byte[] FIRST = Samples.npy("2, 2", 4, 0, 0, 3);
  private static final byte[] SECOND = Samples.npy("2, 3", 0, 0, 0, 0, 2, 0);
  private static final byte[] BROKEN = Samples.npy("2, 2", 1, Double.NaN, 0, 1);

  @TempDir Path folder;

  /** Takes names and arrays in turn. */
  private static byte[] npz(Object... members) throws IOException {
    Map<String, byte[]> named = new LinkedHashMap<>();
    for (int k = 0; k < members.length; k += 2) {
      named.put(members[k] + ".npy", (byte[]) members[k + 1]);
    }
    return Samples.zip(named);
  }

  private static Run each(byte[] input, String... options) {
    return Run.on(
        input, Stream.concat(Stream.of("--each"), Arrays.stream(options)).toArray(String[]::new));
  }

  private String file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content).toString();
  }

  @Test
  void valuesStandUnderTheirNamesInEachLayout() throws IOException {
    byte[] both = npz("b", FIRST, "a", SECOND);
    assertEquals(new Run(0, "# b\n4.0\n3.0\n\n# a\n2.0\n0.0\n", ""), each(both));
    assertEquals(
        "name,value\n\"b\",4.0\n\"b\",3.0\n\"a\",2.0\n\"a\",0.0\n",
        each(both, "--format", "csv").out());
    assertEquals(
        """
        {
          "matrices": [
            {"name": "b", "values": [4.0, 3.0]},
            {"name": "a", "values": [2.0, 0.0]}
          ]
        }
        """,
        each(both, "--format", "json").out());
  }

  @Test
  void theSummaryIsOneTableWithShapesAndStableRanks() throws IOException {
    byte[] both = npz("b", FIRST, "zero", Samples.npy("2, 3", new double[6]));
    String table =
        """
        name,rows,columns,norm2,frobenius,nuclear,smallest,condition,rank,stable_rank
        "b",2,2,4.0,5.0,7.0,3.0,1.3333333333333333,2,1.5625
        "zero",2,3,0.0,0.0,0.0,0.0,Infinity,0,0.0
        """;
    assertEquals(table, each(both, "--summary", "--format", "csv").out());
    assertEquals(table.replace("\"", "").replace(',', '\t'), each(both, "--summary").out());
    assertTrue(
        each(both, "--summary", "--format", "json")
            .out()
            .contains(
                "{\"name\": \"zero\", \"rows\": 2, \"columns\": 3, \"norm2\": 0.0, \"frobenius\":"
                    + " 0.0, \"nuclear\": 0.0, \"smallest\": 0.0, \"condition\": null, \"rank\": 0,"
                    + " \"stable_rank\": 0.0}\n"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1p1021, 0x1p-1070})
  void theStableRankHoldsAtBothEndsOfTheRange(double unit) {
    assertTrue(
        each(Samples.npy("2, 2", 4 * unit, 0, 0, 3 * unit), "--summary")
            .out()
            .endsWith("\t1.5625\n"));
  }

  @Test
  void boundsAreOneTable() throws IOException {
    List<String> lines = each(npz("b", FIRST, "a", FIRST), "--bounds", "1").out().lines().toList();
    String alone = Run.on(FIRST, "--bounds", "1").out().replaceAll("\\w+ (.*)\n", "\t$1");
    assertEquals(List.of("name\ttheta_1\tlaguerre\tjohnson", "b" + alone, "a" + alone), lines);
  }

  @Test
  void severalFilesStandInFrontOfTheirNames() throws IOException {
    String archive = file("a.npz", npz("x", FIRST));
    String plain = file("m.npy", FIRST);
    String stack = file("s.npy", Samples.npy("1, 2, 2", 4, 0, 0, 3));
    assertEquals(
        List.of("# " + archive + "/x", "# " + plain, "# " + stack + "[0]", "# standard input"),
        each(FIRST, archive, plain, stack)
            .out()
            .lines()
            .filter(line -> line.startsWith("#"))
            .toList());
  }

  @Test
  void aNameIsOnlyTextInEveryLayout() throws Exception {
    byte[] awkward = npz("=a,\"b\"\n\u001b<é>&\\", FIRST);
    assertEquals("# =a,\"b\"??<é>&\\\n4.0\n", each(awkward, "--largest", "1").out());
    assertEquals(
        "name,value\n\"'=a,\"\"b\"\"\n\u001b<é>&\\\",4.0\n",
        each(awkward, "--largest", "1", "--format", "csv").out());
    Path plot = folder.resolve("p.svg");
    assertTrue(
        each(awkward, "--format", "json", "--plot", plot.toString())
            .out()
            .contains("{\"name\": \"=a,\\\"b\\\"\\u000a\\u001b<é>&\\\\\", "));
    assertTrue(
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(plot.toFile())
            .getDocumentElement()
            .getTextContent()
            .contains("=a,\"b\"??<é>&\\"));
  }

  @Test
  void whatFailsIsNamedAndTheRestIsWritten() throws IOException {
    byte[] huge = Samples.npy("2, 2", 1.7e308, 1.7e308, 1.7e308, 1.7e308);
    String archive = file("a.npz", npz("x", FIRST, "nan", BROKEN, "huge", huge, "y", SECOND));
    String missing = folder.resolve("missing.npy").toString();
    Path output = folder.resolve("out.json");
    Run run =
        Run.of(
            new byte[0],
            "--each",
            missing,
            archive,
            "--format",
            "json",
            "--output",
            output.toString());
    assertEquals(Main.FAILED, run.status());
    assertEquals(
        List.of(missing, archive + "/nan", archive + "/huge"),
        run.err().lines().map(line -> line.split(": ", -1)[1]).toList());
    assertTrue(
        Files.readString(output)
            .endsWith(
                "/x\", \"values\": [4.0, 3.0]},\n    {\"name\": \""
                    + archive
                    + "/y\", \"values\": [2.0, 0.0]}\n  ]\n}\n"));
  }

  @Test
  void aRunWithNoResultLeavesItsFilesAlone() throws IOException {
    Path output = Files.writeString(folder.resolve("out.txt"), "old");
    String plot = folder.resolve("p.svg").toString();
    each(BROKEN, "--output", output.toString(), "--plot", plot).assertRefused("standard input: ");
    each(npz("x", FIRST), "--variable", "y*", "--output", output.toString())
        .assertRefused("no matrix matches 'y*'");
    each(npz("v", Samples.npy("2,", 1, 2)), "--quiet", "--format", "json")
        .assertRefused("no matrix");
    assertEquals("old", Files.readString(output));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(output), left.toList());
    }
  }

  @Test
  void aModelGivesItsLayersAndCountsTheRest() {
    byte[] header =
        """
        {"w": {"dtype": "F64", "shape": [2, 1, 2], "data_offsets": [0, 32]},
         "b": {"dtype": "F64", "shape": [1], "data_offsets": [32, 40]}}\
        """
            .getBytes(StandardCharsets.UTF_8);
    ByteBuffer model = ByteBuffer.allocate(48 + header.length).order(ByteOrder.LITTLE_ENDIAN);
    model.putLong(header.length).put(header).put(Samples.doubles(4, 0, 0, 3, 9));
    assertEquals(
        new Run(0, "# w\n4.0\n3.0\n", "svals: standard input: passed over 1 scalar\n"),
        each(model.array()));
  }

  @Test
  void aWildcardNarrowsTheChoice() throws IOException {
    assertEquals(
        "# a.w\n4.0\n\n# c.w\n2.0\n",
        each(npz("a.w", FIRST, "b.v", BROKEN, "c.w", SECOND), "--variable", "*.w", "--largest", "1")
            .out());
  }

  @Test
  void aConstantColumnIsRefusedByItsOwnName() throws IOException {
    String first = Files.writeString(folder.resolve("a.csv"), "x,y\n1,5\n2,5\n").toString();
    String second = Files.writeString(folder.resolve("b.csv"), "u,v\n1,5\n2,6\n").toString();
    Run run = Run.of(new byte[0], "--each", "--standardize", "--quiet", first, second);
    assertEquals(Run.of(new byte[0], "--standardize", first).err(), run.err());
    assertTrue(run.out().startsWith("# " + second + "\n1.41421356237309"), run.out());
  }

  @Test
  void aNoteOrAWarningIsSaidOnce() {
    float[] nearlySingular = {1, 1, 1, Math.nextUp(1f)};
    ByteBuffer data = ByteBuffer.allocate(300 * 16);
    while (data.hasRemaining()) {
      data.putFloat(nearlySingular[data.position() / 4 % 4]);
    }
    byte[] stack = Samples.npy(">f4", false, "300, 2, 2", data);
    List<String> notes = each(stack, "--summary").err().lines().toList();
    assertEquals(1, notes.size());
    assertTrue(notes.get(0).startsWith("svals: standard input[0] and 299 more: at the precision"));
    assertEquals("", each(stack, "--summary", "--quiet").err());
    assertEquals(1, each(stack, "--bounds", "2", "--quiet").err().lines().count());
  }

  @Test
  void statisticsNameTheirMatrix() throws IOException {
    String err = each(npz("b", FIRST, "a", SECOND), "--stats").err();
    assertTrue(err.startsWith("b: matrix: 2 x 2") && err.contains("\na: matrix: 2 x 3"), err);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--left", "--right", "--scores", "--null"})
  void vectorsAreWrongUsage(String option) {
    Run run = Run.of(new byte[0], "--each", option, "v.npy", "missing.npy");
    assertEquals(Main.WRONG_USAGE, run.status());
    assertTrue(run.err().contains("--each and " + option + " cannot be combined"));
  }

  @Test
  void severalFilesNeedEachAndStandardInputComesOnce() {
    Run run = Run.of(new byte[0], "a.npy", "b.npy");
    assertEquals(Main.WRONG_USAGE, run.status());
    assertTrue(run.err().contains("--each"));
    assertEquals(Main.WRONG_USAGE, each(FIRST, "-").status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output", "--plot"})
  void noOutputReplacesAnyInput(String option) throws IOException {
    String first = file("a.npy", FIRST);
    String second = file("b.npy", SECOND);
    Run.of(new byte[0], "--each", first, second, option, first).assertRefused("it is the input");
    Run.of(new byte[0], "--each", first, second, option, second).assertRefused("it is the input");
  }

  @Test
  void thePlotHasALineAndANameForEachOfAFew() throws IOException {
    Path plot = folder.resolve("p.svg");
    each(
        npz("b", Samples.npy("2, 2", 100, 0, 0, 10), "a", Samples.npy("2, 2", 1, 0, 0, 0)),
        "--plot",
        plot.toString());
    String svg = Files.readString(plot);
    // The axis runs from 1e3 at 52 to 1e-1 at 384.
    assertTrue(svg.contains("<title>b</title>\n<polyline points=\"226.0,135.0 534.0,218.0\""), svg);
    assertTrue(svg.contains("<title>a</title>\n<polyline points=\"226.0,301.0\""), svg);
    assertTrue(
        svg.contains(">a</text>") && svg.contains(">b</text>") && svg.contains("not drawn: 1<"));
  }

  @Test
  void thePlotOfVeryManyIsASampleOverTheRangeOfAll() throws IOException {
    double[] entries = new double[4 * 2000];
    Arrays.setAll(entries, k -> k % 4 == 0 ? 10 : k % 4 == 3 ? 1 : 0);
    entries[4] = 100;
    Path plot = folder.resolve("p.svg");
    each(Samples.npy("2000, 2, 2", entries), "--plot", plot.toString());
    String svg = Files.readString(plot);
    assertEquals(250, svg.lines().filter(line -> line.startsWith("<polyline")).count());
    assertTrue(
        svg.contains("2000 matrices") && svg.contains("one in 8") && svg.contains("[1992]</text>"));
    assertTrue(svg.contains("M72.0 134.0H380.0V219.0"), "the second matrix widens the range");
  }

  @Test
  void aPlotOfNoValuesHasNoBrokenNumber() throws IOException {
    Path plot = folder.resolve("p.svg");
    assertEquals(
        new Run(0, "# standard input\n", ""),
        each(FIRST, "--between", "7:8", "--plot", plot.toString()));
    assertFalse(Files.readString(plot).matches("(?s).*(NaN|Infinity).*"));
  }
}
