package dev.svals.io;

import static dev.svals.io.Containers.doubles;
import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.join;
import static dev.svals.io.Containers.npy;
import static dev.svals.io.Containers.workbook;
import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * The table of options by formats: an option changes the result, or a note says why it does not.
 */
class OptionsByFormatTest extends FileCase {
  private static final String NOT_APPLIED = " does not apply to ";

  /** A file with the matrix [1 2; 3 4; 5 6], and the options that do not apply to it. */
  private record Format(String name, Object content, ReadHints hints, String unapplied) {}

  private static List<Format> formats() throws IOException {
    String ofTables = "Separator DecimalMark Header Comments Triplets";
    String ofText = ofTables + " SkippedLines LastLine";
    byte[] array = npy("<f8", "3,2", doubles(MATRIX));
    String row = "<row><c><v>%d</v></c><c><v>%d</v></c></row>";
    String tensor = "{\"a\":{\"dtype\":\"F64\",\"shape\":[3,2],\"data_offsets\":[0,48]}}";
    byte[] columns = Containers.element(9, doubles(1, 3, 5, 2, 4, 6));
    String arff = "@relation r/@attribute a real/@attribute b real/@data/1,2/3,4/5,6";
    String market = "%%MatrixMarket matrix array real general/3 2/1/3/5/2/4/6";
    ReadHints named = NONE.withVariable("a");
    return List.of(
        new Format("table", lines("1,2/3,4/5,6"), named, "Variable"),
        new Format(
            "sheet",
            workbook(row.repeat(3).formatted(1, 2, 3, 4, 5, 6)),
            NONE.withVariable("S1"),
            "Separator Comments"),
        new Format("ARFF", lines(arff), named, ofTables + " Variable"),
        new Format("Matrix Market", lines(market), named, ofTables + " Variable"),
        new Format("pasted", "[1 2; 3 4; 5 6]", named, ofTables + " Variable"),
        new Format(
            "LIBSVM",
            lines("0 1:1 2:2/1 1:3 2:4/0 1:5 2:6"),
            named,
            "DecimalMark Header Comments Labels Variable"),
        new Format("npy", array, named, ofText + " Variable"),
        new Format("npz", zip("a.npy", array), named, ofText),
        new Format(
            "safetensors", join(ints(tensor.length(), 0), tensor, doubles(MATRIX)), named, ofText),
        new Format(
            "mat", Containers.mat(Containers.variable("a", 6, 0, 3, 2, columns)), named, ofText),
        new Format(
            "mat 7.3", Hdf5.growable(3, ints(1, 3, 5, 2, 4, 6)), NONE.withVariable("A"), ofText),
        new Format("HDF5", resource("plain.h5"), NONE.withVariable("types/f8"), ofText),
        new Format("sparse HDF5", resource("cells.h5ad.xz"), NONE.withVariable("X"), ofText));
  }

  @Test
  void everyOptionAppliesToEveryFormatOrIsNoted() throws IOException {
    double[] second = {2, 4, 6};
    for (Format format : formats()) {
      ReadHints hints = format.hints;
      check(format, "Variable", hints, MATRIX);
      check(format, "Labels", hints.withLabels(1), second);
      check(format, "Dropped", hints.withDropped("1"), second);
      check(format, "Transpose", hints.withTransposed(true), new double[] {1, 3, 5, 2, 4, 6});
      check(format, "IncompleteRowsDropped", hints.withIncompleteRowsDropped(true), MATRIX);
      check(format, "Header", hints.withHeader(true), new double[] {3, 4, 5, 6});
      check(format, "Comments", hints.withComments(false), MATRIX);
      check(format, "DecimalMark", hints.withDecimalMark('.'), MATRIX);
      check(format, "LastLine", hints.withLastLine(9), MATRIX);
      if (format.unapplied.contains("Triplets")) {
        check(format, "Triplets", hints.withTriplets(true), MATRIX);
      }
      // A separator makes LIBSVM a table, and the first line of some other texts declares them.
      if (!format.name.equals("LIBSVM")) {
        check(format, "Separator", hints.withSeparator(','), MATRIX);
      }
      if (!Set.of("ARFF", "Matrix Market", "pasted").contains(format.name)) {
        check(format, "SkippedLines", hints.withSkippedLines(1), new double[] {3, 4, 5, 6});
      }
    }
  }

  private void check(Format format, String option, ReadHints hints, double[] applied)
      throws IOException {
    boolean applies = !format.unapplied.contains(option);
    String notes = assertRead(applies ? applied : MATRIX, format.content, hints);
    assertEquals(
        !applies,
        notes.replace("(true)", "").contains(option + NOT_APPLIED),
        format.name + ": " + notes);
  }

  @Test
  void labelsThatWouldLeaveNoColumnAreNotApplied() throws IOException {
    assertNoted(npy("<f8", "3,2", doubles(MATRIX)), NONE.withLabels(2), "was not applied");
  }

  @Test
  void aMissingLabelDoesNoHarm() throws IOException {
    byte[] array = npy("<f8", "2,2", doubles(Double.NaN, 1, 7, 2));
    assertRead(new double[] {1, 2}, array, NONE.withLabels(1));
    assertRead(new double[] {1, 2}, array, DROP.withLabels(1));
  }
}
