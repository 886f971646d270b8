package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.DenseSingularValues;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
  private static final double[] VALUES =
      DenseSingularValues.of(new double[][] {{1.5, -2}, {1250.5, 4}, {7, 0.25}});

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2\n1250.5,4\n7,0.25",
        "1.5, -2\r\n1250.5, 4\r\n7, .25\r\n",
        "1.5\t-2\r1250.5\t4\r7\t0.25\r",
        "  1.5   -2.\n 1.2505D+03 \t+4\n7 2.5e-1 # last\n",
        "1,5;-2\n1.250,5;4\n7;0,25\n",
        "1,5 -2\n1250,5 4\n7 0,25\n",
        "1,5\t-2\n1\u00a0250,5\t4\n7\t0,25\n",
        "\"1,5\",\"-2\"\n\"1250,5\",\"4\"\n\"7\",\"0,25\"\n",
        "1.5,\u22122\n\"1,250.5\", \"4\"\n7,0.25\n",
        "1.5|-2\n1250.5|4\n7|0.25\n",
        "\ufeff# made today\n% \"really\n1.5,-2,\n\n1250.5,4,\n7,0.25,\n,,\n",
        ",,\n,1.5,-2\n,1250.5,4\n,7,0.25\n",
        "# name: A\n# type: matrix\n# rows: 3\n# columns: 2\n 1.5 -2\n 1250.5 4\n 7 0.25\n",
        "A = [1.5 -2; 1250.5, 4\n 7 ...\n 0.25];",
        "[[1.5, -2],\n [1250.5,\n 4], [7, 0.25]]",
        "array([[1.5, -2.],\n [1250.5, 4.],\n [7., 0.25]], dtype=float32)",
        "# a matrix, 95% of the coordinate pairs\n1.5,-2\n1250.5,4\n7,0.25",
        "A =\n[[1.5 -2]\n [1250.5 4]\n [7 0.25]]",
        "[1.5, -2]\n[1250.5, 4]\n[7, 0.25]\n"
      })
  void everyDialectGivesTheSameValuesQuietly(String table) {
    Run run = Run.on(table);
    assertArrayEquals(VALUES, run.values());
    assertEquals("", run.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,-2\n1250.5,4\n7,0.25",
        "1.5,-2\n,\n# then\n1250.5,4\n7,0.25",
        "1.5,-2\n#9,9\n1250.5,4\n7,0.25",
        "% 1.5 -2\nof 1250.5 4\nthe 7 0.25",
        "the 1.5 -2\n\" 1250.5 4\nof 7 0.25",
        "3 2\nthe 1.5 -2\n`` 1250.5 4\nof 7 0.25",
        "the 1.5 -2\n1999 1250.5 4\nof 7 0.25",
        "#1.2\n3\t2\nName\tText\ta\tb\ng\tna\t1.5\t-2\nh\tna\t1250.5\t4\ni\tna\t7\t0.25",
        "#,a,b\n1,1.5,-2\n2,1250.5,4\n3,7,0.25",
        "PassengerId,a,b\n900,1.5,-2\n12,1250.5,4\n77,7,0.25",
        "   a  b\nkey\n9 1.5 -2\n2 1250.5 4\n5 7 0.25",
        "| a | b |\n|---|--:|\n| 1.5 | -2 |\n| 1250.5 | 4 |\n| 7 | 0.25 |",
        "+1 1:1.5 2:-2\n-1 1:1250.5 2:4 # two\n0 qid:3 1:7 2:0.25",
        "sep=;\n1.5;-2\n1250.5;4\n7;0.25",
        "Run 3, March 2024\n\n\"x\n(m)\",y\n1.5,-2\n1250.5,4\n7,0.25",
        "Results of run 3\n1.5 -2\n1250.5 4\n7 0.25",
        ",0,1\n0,1.5,-2\n1,1250.5,4\n2,7,0.25",
        ",a,b\n10,1.5,-2\n4,1250.5,4\n8,7,0.25",
        "id,a,b\n1,1.5,-2\n2,1250.5,4\n3,7,0.25",
        "\"V1\" \"V2\"\n\"1\" 1.5 -2\n\"2\" 1250.5 4\n\"3\" 7 0.25",
        "     [,1] [,2]\n[1,] 1.5 -2\n[2,] 1250.5 4\n[3,] 7 0.25",
        "    0   1\n0 1.5 -2\n1 1250.5 4\n2 7 0.25",
        "New York,1.5,-2\n\"a, b\",1250.5,4\nNA,7,0.25",
        "2024-01-01;1,5;-2\n2024-01-02;1250,5;4\n2024-01-03;7;0,25",
        "a,b,kind\n1.5,-2,red\n1250.5,4,blue\n7,0.25,red"
      })
  void whatIsSkippedIsNamedInOneLine(String table) {
    Run run = Run.on(table);
    assertArrayEquals(VALUES, run.values());
    assertEquals(1, run.err().lines().filter(line -> line.contains("read 3 x 2; skipped")).count());
    assertEquals("", Run.on(table, "--quiet").err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "ISO-8859-1"
      })
  void encodingsAreRecognisedAlsoUnderGzip(String charset) throws IOException {
    byte[] bytes = "Größe,Año\n1.5,-2\n1250.5,4\n7,0.25\n".getBytes(Charset.forName(charset));
    assertArrayEquals(VALUES, Run.on(bytes).values());
    assertArrayEquals(VALUES, Run.on(Samples.gzip(bytes)).values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "1.5,2.o,3/4,5,6 => line 1, column 2: '2.o'",
        "2.o/4/5 => line 1, column 1",
        "l.5/4/5 => line 1, column 1",
        "x,2,3/4,5,6/7,8,9 => line 1, column 1",
        "abc,def,3/4,5,6/7,8,9 => line 1, column 1",
        "NaN,NaN/1,2 => line 1, column 1: 'NaN' is not a finite",
        "NA,1/NA,2 => line 1, column 1",
        ",2,3/4,5,6/7,8,9 => line 1, column 1: the cell is empty",
        "1,2,3/4,5,/7,8,9 => line 2, column 3: the cell is empty",
        "a,b,c/1,2,/3,4, => line 2, column 3: the cell is empty",
        "1\t2\t3/4\t\t6 => line 2, column 2: the cell is empty",
        "1,2/#NUM!,3 => line 2, column 1",
        "1,2/3,4f => '4f' is not a number",
        "1,2/3,0x10 => line 2, column 2",
        "1,2/3,1e999 => too large",
        "1,2,3/4,5 => line 2: the row has 2 values",
        "1,2/3,\"4 => line 2: a quote is never closed",
        "1,5;2.5/3;4 => decimal mark",
        "1,234/5,678 => --separator comma",
        "1,234;2/5,678;3 => --decimal comma",
        "0,1,2/0.5,1.5,2.5 => --header yes",
        "2019,2020/0.5,1.5/2,3 => --header yes",
        "# name: S/# type: sparse matrix/1 1 5 => save -v7",
        "# name: A/# type: matrix/# rows: 3/1 2/3 4 => states 3 rows",
        "[1 2; 3 4 => closing bracket",
        "[[1, 2], [3]] => has 1 value",
        "[[[1]]] => three deep",
        "[1,,2] => empty",
        "[[1 2]/ .../ [3 4]] => line 2",
        "a;b/1;2/#VALEUR!;4 => line 3, column 1",
        "name,a,b/x,,/y,3,4/z,5,7 => line 2, column 2: the cell is empty",
        "x,,/y,3,4/z,5,7 => line 1, column 2: the cell is empty",
        "name,a/x,NA/y,3/z,5 => line 2, column 2",
        "name,a,b,c/x,1,2//y,3,4,5/z,5,7,1 => line 2: the row ends",
        "a/1.0/\"\"/3.0 => line 3",
        "q,price/3,\"$ 1,200.50\"/5,\"$ 2.25\" => --drop 2",
        "w,h/62.5 kg,1/70 kg,2 => line 2, column 1",
        "\"a,b/1,2/3,4 => a quote is never closed",
        "9 2/the 1 2/of 3 4 => states 9 rows",
        "A =//1.0e+03 *//1.5 2/3 5 => scale factor",
        "| 10 200 300 |/| 40 500 700 | => --separator",
        "1.5\t\t0.5/-100.25\t2.5 => --separator space",
        "1 & 2\\\\/3 & 4\\\\ => LaTeX",
        "t/3 1 1 1/RUA 3 3 5 0/(4I3) (5I3)/1 3 => Harwell-Boeing",
        "1 1:2 3:4/0 2: => line 2, column 2",
        "alpha beta => no numbers"
      })
  void whatCouldBeMisreadIsRefused(String table, String words) {
    Run.on(table.replace('/', '\n')).assertRefused(words);
  }

  @Test
  void optionsSettleEachDoubt() {
    Run.on("3,000\n4,000", "--decimal", "comma").assertValues(5);
    Run.on("3,000\n4,000", "--separator", "space", "--decimal", "point").assertValues(5000);
    Run.on("3,000\n4,000", "--separator", "comma").assertValues(5, 0);
    Run.on("0,1\n3.0,4.0", "--header", "yes").assertValues(5);
    Run.on("0,1\n2.0,0", "--header", "no").assertValues(2, 1);
    Run.on("7,3\n9,4", "--labels", "1").assertValues(5);
    Run.on("a,b,c,d\n$1,3,9,x\n$2,4,9,7", "--drop", "a,3,d").assertValues(5);
    Run.on("[[9, 3], [9, 4]]", "--drop", "1").assertValues(5);
    Run.on("a,b\n1,2", "--drop", "c").assertRefused("the names a, b");
    Run.on("n,a\n#1,3\nx,4", "--comments", "no").assertValues(5);
    Run.on("x,5\n%y,4", "--comments", "yes").assertValues(5);
    assertTrue(Run.on("land,2000,2005,2010\nx,1.5,2,3\ny,4,5,7").err().contains("--header yes"));
    assertEquals("", Run.on("0,1\n1,0").err());
    Run.on("Matrix A\n1,2\n2,1").assertValues(3, 1);
    assertTrue(Run.on("0,1,2\n3,4,5").err().contains("--header yes"));
  }

  @Test
  void labelsFollowTheirRowsThroughDroppingAndTransposing(@TempDir Path folder) throws IOException {
    String table = "made 2024\ngene,s1,s2,s3\ng1,3,0,0\ng2,NA,1,1\ng3,0,4,0\n";
    Path right = folder.resolve("V.mat");
    Path scores = folder.resolve("scores.csv");
    Run run =
        Run.on(
            table,
            "--skip",
            "1",
            "--missing",
            "drop",
            "--transpose",
            "--right",
            right.toString(),
            "--scores",
            scores.toString(),
            "--plot",
            folder.resolve("p.png").toString());
    run.assertValues(4, 3);
    assertEquals(
        List.of("\"g1\"", "\"g3\""),
        Files.readAllLines(right).stream().map(row -> row.substring(0, 4)).toList());
    assertEquals(
        List.of("\"s1\"", "\"s2\"", "\"s3\""),
        Files.readAllLines(scores).stream().map(row -> row.substring(0, 4)).toList());
    assertTrue(
        run.err().contains("V.mat is written as CSV")
            && run.err().contains("p.png is written as SVG"),
        run.err());
    Run.on(table, "--skip", "1").assertRefused("--missing drop");
    Run.on("g1,3,3\ng2,1,2\n", "--transpose", "--standardize")
        .assertRefused("column 'g1' is constant");
  }

  @Test
  void fortranMayDropTheLetterOfALongExponent() {
    Run.on(" 0.3000-100\n 0.4000-100").assertValues(0.5e-100);
  }

  @Test
  void aTallTableStreamsAndAFaultFarDownIsPlaced() {
    String rows = "3,4\r\n4,-3\r\n".repeat(180_000);
    Run.on(rows).assertValues(5 * Math.sqrt(180_000), 5 * Math.sqrt(180_000));
    Run.on(rows + "1,x\n").assertRefused("line 360001, column 2");
  }

  @Test
  void aLongLineIsReadAndALongNumberRefused() {
    Run.on("1 ".repeat(90_000)).assertValues(300);
    Run.on(("1,".repeat(200) + "word\n").repeat(2)).assertValues(20, 0);
    Run.on("[" + "10 ".repeat(23) + "10\n" + " 10".repeat(12) + "]").assertValues(60);
    Run.on("1\n" + "1".repeat(3000)).assertRefused("limit of 2000");
  }

  @Test
  void bothBidiagonalLayoutsAreRead() {
    for (String listing :
        List.of("3 4\n0", "d,e\n3,4\n0,0", "2\n1 3 4\n2 0 9.5", "2\n1 3 4\n2 0")) {
      Run.on(listing, "--bidiagonal").assertValues(5, 0);
    }
    Run.on("1\n1 -7 0", "--bidiagonal").assertValues(7);
    Run.on("3", "--bidiagonal").assertValues(3);
    Run.on("3 4\n1 2", "--bidiagonal").assertRefused("absent or 0");
    Run.on("3 4\n1\n2", "--bidiagonal").assertRefused("line 2");
    Run.on("3\n1 3 4\n2 1 0", "--bidiagonal").assertRefused("2 of the 3 rows");
    Run.on("2\n1 3 4\n3 1 0", "--bidiagonal").assertRefused("index should be 2");
  }
}
