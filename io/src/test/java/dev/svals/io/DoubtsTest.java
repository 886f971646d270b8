package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Doubts about a matrix that was read, and advice on a table that was refused. */
class DoubtsTest extends FileCase {
  private final Random random = new Random(3);

  private String notes(String table) throws IOException {
    List<String> notes = new ArrayList<>();
    MatrixFiles.read(write(table), NONE.withNotes(notes::add));
    return String.join("; ", notes);
  }

  private static String join(int count, String between, IntFunction<Object> part) {
    return IntStream.range(0, count)
        .mapToObj(k -> part.apply(k).toString())
        .collect(Collectors.joining(between));
  }

  private String table(String name, int rows, IntFunction<Object> column) {
    return "n,"
        + name
        + ",s1,s2,s3\n"
        + join(
            rows,
            "\n",
            i ->
                "r"
                    + i
                    + ","
                    + column.apply(i)
                    + ","
                    + join(3, ",", j -> 300 + random.nextInt(200)));
  }

  @Test
  void aColumnThatIsAnAxisOrDwarfsTheRestIsNamed() throws IOException {
    String drop = "withDropped(\"2\")";
    assertHas(notes(table("record", 6, i -> 41 + i)), "counts the rows", drop);
    assertHas(notes(table("nm", 900, i -> 300 + Math.sqrt(i))), "strict order", drop);
    assertHas(notes(table("day", 4, i -> 20240131 - i % 2)), "holds dates", drop);
    assertHas(notes(table("start", 5, i -> 50_000 + random.nextInt(900_000))), "dwarfs", drop);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 70, 5000})
  void aRoundedTotalOrMeanIsFoundAtAnyLength(int rows) throws IOException {
    double[] sums = new double[3];
    String body =
        "n;a;b;c\n"
            + join(
                rows,
                "\n",
                i ->
                    "r"
                        + i
                        + ";"
                        + join(
                            3,
                            ";",
                            j -> {
                              double value = 10 * random.nextDouble();
                              sums[j] += value;
                              return String.format(Locale.GERMANY, "%.2f", value);
                            }));
    String stop = "withLastLine(" + (rows + 1) + ")";
    assertHas(
        notes(
            body + "\nSumme;" + join(3, ";", j -> String.format(Locale.GERMANY, "%.2f", sums[j]))),
        "the sum",
        stop);
    String mean = join(3, ";", j -> String.format(Locale.GERMANY, "%.2f", sums[j] / rows));
    assertHas(notes(body + "\nMittel;" + mean + "\nsd;3;2;3"), "the mean", stop);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "n,a,b,c,Gesamt/x,12,7,30,49/y,5,41,8,54/z,22,3,9,34/w,6,6,70,82 => withDropped(\"5\")",
        "n,Gesamt,a,b,c/x,49,12,7,30/y,54,5,41,8/z,34,22,3,9/w,82,6,6,70 => sum of those after",
        "q1,q2,avg/1.5,7.25,4.375/3.25,1.5,2.375/9.5,2.25,5.875 => the mean of those before",
        "d,x,y/code,5,2/1.1.2001,25.5,3.25/2.1.2001,24.5,4.5/3.1.2001,26.25,4.75 => line 2 ",
        "1.250\t300/22.400\t1.800/980\t45.000 => withDecimalMark",
        "a,b/1,5,2,5/3,5,4,25 => decimal marks",
        "1,1,5/1,3,2/1,4,4/2,1,3/2,2,1/3,2,5/3,3,4/3,4,1 => withTriplets"
      })
  void aDoubtNamesItsPlaceOrSetting(String table, String words) throws IOException {
    assertHas(notes(lines(table)), words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "a,b/1,2/3,4/5,6//Source: a survey => 4 => 0",
        "a;b/1;2/3;4/5;6/Quelle: Amt; => 4 => 0",
        "1 2/3 4/5 6/Made by us in 2024 => 3 => 0",
        "n,a,b/x,1,2/y,3,4/z,5,6//Yearly sums/n,a,b/t,9,12 => 4 => 0",
        "a,b/1,2/3,4/5,6/c,d/7,8 => 4 => 0",
        "1,2/3,4/5,6//7,8,9/1,1,1 => 3 => 0",
        "Gain,2.5/Offset,0.1//a,b/1,2/3,4/5,6 => 0 => 3",
        "Gain;2,5/Rate;100/Mode;fast/Span;7/a;b/1;2/3;4/5;6 => 0 => 4",
        "Gain,2.5/Offset,0.1//n,a,b/x,1,2/y,3,4/z,5,6 => 0 => 3",
        ",2019,2020/n,min,max/x,1,2/y,3,4/z,5,6 => 0 => 1"
      })
  void theAdviceOnLinesAroundATableGivesItsMatrix(String table, int stop, int skip)
      throws IOException {
    assertRefused(
        lines(table),
        NONE,
        stop > 0 ? "withLastLine(" + stop + ")" : "withSkippedLines(" + skip + ")");
    assertRead(
        MATRIX, lines(table), stop > 0 ? NONE.withLastLine(stop) : NONE.withSkippedLines(skip));
  }

  @Test
  void labelsLikeCommentsOrWithMergedCellsGetTheirOwnAdvice() throws IOException {
    assertRefused(lines("run,a,b/#1,1,2/#2,3,4/#3,5,6"), NONE, "withComments(false)");
    String merged = lines("year,q,a,b/2020,Q1,1,2/,Q2,3,4/2021,Q1,5,6");
    assertRefused(merged, NONE, "withLabels(2)");
    assertRead(MATRIX, merged, NONE.withLabels(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "   a  b/0  1  2/.. ... .../9  5  6",
        "   0  1/0  1.5  2.5/1  3.5  4.5/.. ... .../9  5.5  6.5",
        "   a ... z/0  1 ... 2/1  5 ... 6",
        "\ta\tb/0\t1\t2/...\t...\t.../9\t5\t6"
      })
  void aShortenedPrintIsRefusedEvenIfMissingValuesAreDropped(String table) throws IOException {
    assertRefused(lines(table), NONE, "shortened");
    assertRefused(lines(table), DROP, "shortened");
  }

  @ParameterizedTest
  @ValueSource(strings = {".x,.y/1,2/3,4", "ext,a,b/.c,1,2/.h,3,4"})
  void aDottedLetterIsANameWhereNoNumberCouldBeMissing(String table) throws IOException {
    assertRead(new double[] {1, 2, 3, 4}, lines(table), NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {".a", ".Z", "._", "\\N", "-1.#IND", "-1.#IND00", "1.#QNAN", "-nan(ind)"})
  void otherProgramsSpellAMissingValueSo(String cell) throws IOException {
    assertNoted(lines("1,2/3,4/7," + cell + "/5,6"), DROP, "1 row");
  }

  @Test
  void trueAndFalseAreNumbersOnlyInAColumnOfTheirOwn() throws IOException {
    assertRead(new double[] {7, 1, 8, 0}, lines("a,b/7,True/8,FALSE"), NONE);
    assertRead(new double[] {1, 0, 0, 1}, lines("true false/false true"), NONE);
    assertRead(MATRIX, lines("true,pred/1,2/3,4/5,6"), NONE);
    assertRead(MATRIX, lines("a,b,c/1,2,maybe/3,4,true/5,6,false"), NONE);
    assertRefused(lines("1,2/3,True/5,6"), NONE, "line 2, column 2");
  }

  @Test
  void theLastLineCountsFromTheFirstOfTheFile() throws IOException {
    String table = lines("x/1,2/3,4/5,6/7,8");
    assertNoted(table, NONE.withSkippedLines(1).withLastLine(4), "all after line 4");
    assertEquals("", assertRead(MATRIX, lines("1,2/3,4/5,6"), NONE.withLastLine(3)));
    assertRefused(table, NONE.withSkippedLines(2).withLastLine(2), "leave no line");
  }

  private double entry(int family, int i, int j, int rows) {
    return switch (family) {
      case 0 -> random.nextGaussian();
      case 1 -> 1.0 / (i + j + 1);
      case 2 -> Math.pow(i + 1, j);
      case 3 -> Math.pow(2.0 * i / (rows - 1) - 1, j);
      case 4 -> Math.abs(i - j);
      case 5 -> random.nextInt(30);
      default -> random.nextGaussian() * Math.pow(1000, -j);
    };
  }

  @Test
  void cleanMatricesGetNoDoubtWithOrWithoutNames() throws IOException {
    for (int trial = 0; trial < 700; trial++) {
      int family = trial % 7;
      int rows = 2 + random.nextInt(30);
      int columns = 3 + random.nextInt(5);
      boolean labels = random.nextBoolean();
      String header =
          random.nextBoolean()
              ? (labels ? "name," : "") + join(columns, ",", j -> "x" + j) + "\n"
              : "";
      String table =
          header
              + join(
                  rows,
                  "\n",
                  i ->
                      (labels ? "r" + i + "," : "")
                          + join(columns, ",", j -> entry(family, i, j, rows)));
      String notes = notes(table);
      assertFalse(notes.contains("ReadHints"), notes + "\n" + table);
    }
  }
}
