package dev.svals.io;

import static dev.svals.io.Containers.workbook;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest extends FileCase {
  private static final String SHEET = rows(n(1) + n(2), n(3) + n(4), n(5) + n(6));

  private static String n(Object number) {
    return "<c><v>" + number + "</v></c>";
  }

  private static String text(Object text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String rows(String... rows) {
    return "<row>" + String.join("</row><row>", rows) + "</row>";
  }

  private static String dated(String cell) {
    return rows(cell + n(1) + n(2), cell + n(3) + n(4), cell + n(5) + n(6));
  }

  private static byte[] formatted(String format) throws IOException {
    boolean builtIn = format.matches("[1-9]\\d");
    return Containers.styledWorkbook(
        (builtIn ? "" : "<numFmt numFmtId='164' formatCode='" + format + "'/>")
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='"
            + (builtIn ? format : "164")
            + "'/></cellXfs>",
        dated("<c s='1'><v>45000.5</v></c>"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"14", "31", "57", "mmm", "[h]:mm", "[ss]", "mm:ss.00", "[$-411]ggge;@"})
  void datesAndTimesAreLabels(String format) throws IOException {
    assertNoted(formatted(format), NONE, "column 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"11", "0.0\" days\"", "[Red]0.0", "General\\m", "#,##0 [$USD]", "0.0 m"})
  void aUnitOrAColourMakesNoDate(String format) throws IOException {
    assertRead(new double[] {45000.5, 1, 2, 45000.5, 3, 4, 45000.5, 5, 6}, formatted(format), NONE);
  }

  @Test
  void dateHeadingsKeepTheirDates() throws IOException {
    String header = "<c s='1'><v>45000</v></c><c s='1'><v>45001.5</v></c>";
    assertRefused(
        workbook(rows(header) + SHEET), NONE.withDropped("x"), "2023-03-15, 2023-03-16T12:00");
  }

  @Test
  void formulasIsoDatesAndAbsentStylesAreNoDamage() throws IOException {
    String first = "<c><f t='shared' ref='B1:B3' si='0'>DAYS360(A1,A2)</f><v>2</v></c>";
    String next = "<c><f t='shared' si='0'/><v>%d</v></c>";
    assertRead(
        MATRIX,
        workbook(rows(n(1) + first, n(3) + next.formatted(4), n(5) + next.formatted(6))),
        NONE);
    assertRead(MATRIX, workbook(dated("<c t='d'><v>2020-01-01T00:00:00</v></c>")), NONE);
    assertRead(MATRIX, Containers.styledWorkbook("", SHEET), NONE);
    assertRefused(
        workbook(SHEET + rows(n(7) + "<c><f>A1</f></c>")), NONE, "line 4", "NOT-CALCULATED");
  }

  @Test
  void onlyTextFollowsTheRulesForText() throws IOException {
    byte[] mixed = workbook(rows(n(1.125) + text("2,500"), n(3.375) + text("4,750")));
    assertRead(new double[] {1.125, 2.5, 3.375, 4.75}, mixed, NONE.withDecimalMark(','));
    assertRead(new double[] {1.125, 2500, 3.375, 4750}, mixed, NONE.withDecimalMark('.'));
    assertRefused(mixed, NONE, "'2,500' is ambiguous");
    assertNoted(workbook(rows(text(7) + text(9)) + SHEET), NONE, "withHeader(false)");
  }

  @Test
  void absentCellsAreMissingAndRowsCanBeSkipped() throws IOException {
    assertNoted(workbook(rows(n(7)) + SHEET + rows(n(8))), DROP, "2 rows");
    assertNoted(workbook(rows(n(7), n(8)) + SHEET), NONE.withSkippedLines(2), "line 1 to 2");
    assertNoted(workbook(rows(text("a") + text("b") + text("notes")) + SHEET), NONE, "'notes'");
  }

  @Test
  void aColumnThatStartsLateIsNotEmpty() throws IOException {
    String header = rows(text("a") + text("b"));
    byte[] late = workbook(header + rows(n(7)).repeat(1100) + SHEET);
    assertNoted(late, DROP, "1100 rows");
    assertRefused(late, NONE, "line 2, column 2");
  }

  @Test
  void aColumnThatWasTakenForEmptyMustStaySo() throws IOException {
    String early = rows(text("x".repeat(1000)) + n(7)).repeat(3100);
    byte[] late =
        workbook(rows(text("n") + text("a") + text("b")) + early + rows(text("y") + n(1) + n(2)));
    assertRefused(late, DROP, "line 3102, column 3", "empty above");
    assertEquals(3101, MatrixFiles.read(write(late), NONE.withDropped("b")).getNumRows());
  }

  @Test
  void mergedCellsAboveTheNamesGroupTheColumns() throws IOException {
    String top = "<c/>" + text("x") + "<c/>" + text("y");
    String names = "<c/>" + text("min") + text("max") + text("min") + text("max");
    String row = n(9) + n(8);
    String sheet =
        rows(top, names, "", text("a") + row + n(1) + n(2), text("b") + row + n(3) + n(4));
    assertRead(new double[] {1, 2, 3, 4}, workbook(sheet), NONE.withDropped("x"));
  }

  @Test
  void aSheetOfNumbersAsTextBeatsOneWithALoneNumber() throws IOException {
    String texts = rows(text(1) + text(2), text(3) + text(4), text(5) + text(6));
    assertNoted(workbook(rows(text("version") + n(2)), texts), NONE, "skipped S1");
  }

  @Test
  void aLargeWorkbookWithManyArrayFormulasIsRead() throws IOException {
    double[] column = new Random(1).doubles(60_000).toArray();
    StringBuilder sheet = new StringBuilder();
    for (int i = 1; i <= column.length; i++) {
      sheet.append(
          "<row r='%1$d'><c r='A%1$d'><f t='array' ref='A%1$d'>RAND()</f><v>%2$s</v></c></row>"
              .formatted(i, column[i - 1]));
    }
    assertRead(column, workbook(sheet.toString()), NONE);
  }

  @Test
  void eachLimitIsNamed() throws IOException {
    assertRefused(workbook(rows(n("1".repeat(2001)))), NONE, "limit of 2000");
    assertRefused(workbook(rows(n("1".repeat(3_000_000)))), NONE, "limit of 1048576 bytes");
    assertRefused(workbook(rows(n(1).repeat(16_385))), NONE, "limit of 16384");
    assertRefused(workbook("<a>".repeat(101) + "</a>".repeat(101)), NONE, "nested deeper");
    assertRefused(workbook(rows("<c r='XFD1'/>").repeat(130_000)), NONE, "span more cells");
  }

  @Test
  void aConditionalFormatTurnsNoDateIntoANumber() throws IOException {
    String styles =
        "<numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd'/></numFmts>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs>"
            + "<dxfs><dxf><numFmt numFmtId='164' formatCode='0.00'/></dxf></dxfs>";
    assertNoted(
        Containers.styledWorkbook(styles, dated("<c s='1'><v>45000</v></c>")), NONE, "column 1");
  }

  @Test
  void zeroIsAPlaceholderIfNoFormulaWasCalculated() throws IOException {
    String zero = rows(n(7) + "<c><f>A1-A1</f><v>0</v></c>");
    String result = rows(n(7) + "<c><f>A1+A1</f><v>2</v></c>");
    assertRefused(Containers.uncalculatedWorkbook(SHEET + zero), NONE, "line 4", "NOT-CALCULATED");
    assertEquals("", assertRead(new double[] {7, 0, 7, 0}, workbook(zero + zero), NONE));
    assertHas(
        assertRead(new double[] {7, 2, 7, 0}, Containers.uncalculatedWorkbook(result + zero), NONE),
        "took 0 for the formula in B2");
  }
}
