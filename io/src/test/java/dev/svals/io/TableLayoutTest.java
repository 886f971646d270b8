package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headings, labels and comments in tables. */
class TableLayoutTest extends FileCase {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        ",s,s/,min,max/city,,/a,1,2/b,3,4/c,5,6 => a header (line 1 to 3)",
        ",s,s/year,2019,2020/city,,/a,1,2/b,3,4/c,5,6 => a header (line 1 to 3)",
        ",s,/,min,max/zip,,/70,1,2/20,3,4/90,5,6 => column 1 ('zip')",
        ",,s,t/,,min,max/city,year,,/a,7,1,2/a,8,3,4/b,7,5,6 => column 2 ('year')",
        "k    7 9/city    /a    1 2/b    3 4/c    5 6 => line 1 has numbers and was read as a"
            + " header",
        "year 2019 2020/city/a 1 2/b 3 4/c 5 6 => a header (line 1 to 2)",
        ",s,s/month,1,2/city,,/a,1,2/b,3,4/c,5,6 => a header (line 1 to 3)",
        ",s,s/year,2019,2020/a,1,2/b,3,4/c,5,6 => a header (line 1 to 2)",
        ",,s,t/a,7,1,2/a,8,3,4/b,7,5,6 => column 2 has no name, so it names the rows",
        "city,s,s/,2019,2020/a,1,2/b,3,4/c,5,6 => withSkippedLines(1).withHeader(false)",
        "city,2019,2020/a,1,2/b,3,4/c,5,6 => holds years",
        "\"400.5\",\"401\"/1,2/3,4/5,6 => line 1 is in quotes",
        ",632.8,650/0.1,1,2/0.2,3,4/0.3,5,6 => starts with an empty cell",
        "t,400,500/7,1,2/8,3,4/9,5,6 => withLabels(0)",
        "400,500/a,1,2/b,3,4/c,5,6 => withHeader(false)",
        "\"7\",1,2/\"3\",3,4/\"9\",5,6 => column 1 is in quotes",
        "a,Item #,b/1,Lot # 0,2/3,Lot # 1,4/5,Lot # 2,6 => 'Item #'",
        "a,b,Item #/1,2,x/3,4,y/5,6,z => 'Item #'",
        "n,a,b/12 # B,1,2/x 7 # C,3,4/y 9 # D,5,6 => column 1 ('n')",
        "a,b # m, s/1,2 # one, two/3,4/5,6 => a header (line 1)",
        "a,b/1,2/3,4/5,6/, => at the end (line 5)",
        "1 12:30 2/3 12:45 4/5 13:10 6 => column 2"
      })
  void whatIsNoDataIsLeftOutAndNamed(String table, String words) throws IOException {
    assertNoted(lines(table), NONE, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "probe,632.8,650/a,1.5,2/b,3,4/c,5,6 => withHeader(true)",
        "632.8,650/1.5,2/3,4 => differs in size",
        "0.5,1.0,1.5,2.0/7,1,8,2/3,9,4,1 => equal steps",
        "a,b/2019,2020/1,2/3,4 => withSkippedLines(1).withHeader(true)",
        "n,a,b/,7,2/x,3,4/y,5,6 => line 2 starts with an empty cell",
        "dose,0.1,0.5,1,2/a,0.3,0.8,0.4,1/b,0.9,0.4,2,0.5 => withHeader(true)",
        "site,4,6/s0,22,38/s1,38,5/s2,30,26 => withHeader(true)",
        "x,x,y,y/1,2,1,2/3,8,3,1/9,4,5,5 => withSkippedLines(1).withHeader(true)",
        "x,x,y,y/1,2,3,4/0.3,8,3,1/9,4,5,5 => withSkippedLines(1).withHeader(true)",
        ",,s,t/a,7,1,2/b,8,3,4/c,7,5,6 => withLabels(2)",
        "year,a/2019,1/2020,2 => withLabels(1)",
        "700113,1.5/700528,3/731902,5 => withLabels(1)",
        "3.5 12:30/4.5 12:45 => LIBSVM"
      })
  void aRowOrColumnThatIsUnlikeTheRestIsADoubt(String table, String words) throws IOException {
    List<String> notes = new ArrayList<>();
    MatrixFiles.read(write(lines(table)), NONE.withNotes(notes::add));
    assertHas(notes.toString(), words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "a,b,c,d/1,2/3,4 => line 2: the row ends after 2 of its 4",
        "a,b,kind/,,w/1,2,x/3,4,y => line 2, column 1",
        "NA,NA,w/1,2,x/3,4,y => line 1, column 1",
        ",a,b/x,1,2/y,,/z,3,4 => line 3, column 2",
        ",ctl,ctl/x,2,1/y,,/z,3,4 => line 3, column 2",
        "g,c,c,t,t/A,1,2,3,5/B,,,,/C,4,1,9,2 => line 3, column 2",
        "g,c,c,t/A,1,2,3/B,3,4,8/C,,,/D,3,5,1 => line 4, column 2",
        "g,c,c/A,1,2/B,,/C,3,4 => line 3, column 2",
        "1 2 3/TIMEOUT/4 5 6/7 8 10 => line 2",
        "a 1 2/b  /c 3 4/d 5 6 => line 2",
        "n,a,b/x,1,2/y,3,4/%,NA,3 => line 4, column 2",
        "a,b/1,2/3,4/#SPILL!,NA => line 4, column 1"
      })
  void aRowThatLacksValuesIsNeitherHeaderNorComment(String table, String words) throws IOException {
    assertRefused(lines(table), NONE, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a 1 2/b  /c 3 4/d 5 6",
        " x y/a 1 2/b  /c 3 4/d 5 6",
        "g,c,c/A,1,2/B,,/C,3,4/D,5,6",
        "g,c,c/A,1,2/B,3,4/C,,/D,5,6"
      })
  void theRowsAboveOneWithoutValuesAreData(String table) throws IOException {
    assertNoted(lines(table), DROP, "1 row");
  }

  @Test
  void aLevelOfNumbersRecursInEachGroup() throws IOException {
    assertRead(new double[] {4, 1, 9, 2}, lines("g,c,c,t,t/k,1,2,1,2/n,,,,/C,4,1,9,2"), NONE);
    String nested = lines("g,c,c,t,t/A,1,2,3,5/B,,,,/C,4,1,9,2");
    double[] both = {1, 2, 3, 5, 4, 1, 9, 2};
    assertHas(assertRead(both, nested, DROP), "withSkippedLines(3).withHeader(false)");
    assertRead(both, nested, DROP.withHeader(true).withLabels(1));
  }

  @Test
  void aLabelledRowBelowTheHeaderIsDataThoughItLooksLikeYears() throws IOException {
    double[] all = {1850, 1920, 95, 101, 40, 45};
    String body = lines("rent,1850,1920/food,95,101/car,40,45");
    assertRead(all, "item,jan,feb\n" + body, NONE.withHeader(true));
    assertRead(all, "item,cost,cost\n" + body, NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2020-01-01,,", "2020-01-01;NA;NA", "x\t\t"})
  void valuesMayStartLate(String row) throws IOException {
    String separator = row.replaceAll("[^,;\t]", "").substring(1);
    String table =
        lines("day,a,b").replace(",", separator)
            + lines(row).repeat(1200)
            + lines("x,1,2/y,3,4/z,5,6").replace(",", separator);
    assertNoted(table, DROP, "1200 rows");
    assertRefused(table, NONE, "line 2, column 2", "withIncompleteRowsDropped");
  }

  @Test
  void aToeplitzMatrixGetsNoNote() throws IOException {
    double[] entries = {1, 2, 3, 4, 2, 1, 2, 3, 3, 2, 1, 2, 4, 3, 2, 1};
    assertEquals("", assertRead(entries, lines("1 2 3 4/2 1 2 3/3 2 1 2/4 3 2 1"), NONE));
  }

  @Test
  void theLineThatDeclaresAFormatCannotBeSkipped() throws IOException {
    String market = lines("%%MatrixMarket matrix array real general/3 2/1/3/5/2/4/6");
    assertRefused(market, NONE.withSkippedLines(1), "line 1", "no table");
    assertRefused("log\n" + market, NONE.withSkippedLines(3), "line 2", "no table");
    assertRead(MATRIX, "log\n" + market, NONE.withSkippedLines(1));
    assertRefused(
        lines("@relation r/@attribute a real/@data/1/2"), NONE.withSkippedLines(1), "no table");
  }

  @Test
  void whatTheUserSaysWins() throws IOException {
    assertRead(MATRIX, lines("a,b/2019,2020/1,2/3,4/5,6"), NONE.withHeader(true));
    assertEquals("", assertRead(MATRIX, lines("\"1\",\"2\"/3,4/5,6"), NONE.withHeader(false)));
    assertEquals("", assertRead(MATRIX, lines("\"1\",2/\"3\",4/\"5\",6"), NONE.withLabels(0)));
    assertRead(MATRIX, lines("x 1 # a,1,2/x 2 # b,3,4/x 3 # c,5,6"), NONE.withComments(false));
    assertRead(
        new double[] {2, 4},
        lines(",s,s,t/,min,max,min/k,,,/a,0,1,2/b,0,3,4"),
        NONE.withDropped("s"));
  }

  @Test
  void skippedLinesAreNamedAndLaterOnesKeepTheirNumbers() throws IOException {
    assertNoted(lines("7,8,9/\"open/1,2/3,4/5,6"), NONE.withSkippedLines(2), "skipped line 1 to 2");
    assertRead(
        MATRIX, "a long title\n".repeat(9000) + lines("1,2/3,4/5,6"), NONE.withSkippedLines(9000));
    assertRefused(lines("7/a,b/1,2/3,x/5,6"), NONE.withSkippedLines(1), "line 4, column 2");
    assertRefused(lines("1,2/3,4"), NONE.withSkippedLines(2), "leaves nothing");
    assertThrows(IllegalArgumentException.class, () -> NONE.withSkippedLines(-1));
  }

  @Test
  void randomMatricesGetNoNote() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      DMatrixRMaj matrix = new DMatrixRMaj(4 + random.nextInt(9), 3 + random.nextInt(5));
      Arrays.setAll(matrix.data, k -> random.nextGaussian());
      MatrixFiles.write(folder.resolve("m.csv"), matrix);
      assertEquals("", assertRead(matrix.data, Files.readAllBytes(folder.resolve("m.csv")), NONE));
    }
  }

  @Test
  void aWideRowMayHaveQuotes() throws IOException {
    double[] ones = new double[20_000];
    Arrays.fill(ones, 1);
    assertRead(ones, "\"1\",".repeat(ones.length), NONE);
  }
}
