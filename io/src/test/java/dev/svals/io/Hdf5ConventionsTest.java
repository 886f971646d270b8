package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Set;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What netCDF, AnnData and 10x Genomics mean by their files. See make-conventions.py. */
class Hdf5ConventionsTest extends WalkCase {
  @ParameterizedTest
  @ValueSource(strings = {"f8", "f4", "i2", "u2", "i4", "u4", "i8", "u8", "stated", "missing"})
  void aFillValueIsAMissingValue(String name) throws IOException {
    byte[] file = resource("fills.nc.xz");
    assertNoted(file, DROP.withVariable(name), "1 row with a missing value");
    assertRefused(file, NONE.withVariable(name), "row 2, column 2: the fill value");
    assertRead(new double[] {1, 7, 3, 5}, file, NONE.withVariable(name).withDropped("2"));
  }

  @Test
  void rowsThatWereNeverWrittenAreMissing() throws IOException {
    assertNoted(resource("fills.nc.xz"), DROP.withVariable("unwritten"), "row 4");
  }

  @Test
  void unsignedAppliesToTheNumbersAndTheirFillValue() throws IOException {
    assertRead(
        new double[] {200, 2, 3, 4, 5, 6}, resource("fills.nc.xz"), DROP.withVariable("unsigned"));
  }

  @Test
  void bytesHaveNoDefaultFillValue() throws IOException {
    double[] all = {1, 2, 7, 255, 3, 4, 5, 6};
    assertRead(all, resource("fills.nc.xz"), DROP.withVariable("bytes"));
  }

  @Test
  void annDataGivesItsSparseMatrix() throws IOException {
    byte[] file = resource("cells.h5ad.xz");
    assertNoted(file, NONE, "took X");
    assertTrue(MatrixFiles.read(write(file), NONE.withNotes(n -> {})) instanceof DMatrixSparseCSC);
    assertRead(MATRIX, file, NONE.withVariable("X/data"));
    walk(file, NONE);
    assertEquals(Set.of("X", "layers/columns", "obsm/X_pca"), found.keySet());
    assertArrayEquals(MATRIX, found.get("layers/columns"));
    assertEachIsChosenByItsName();
  }

  @Test
  void tenXGenomicsStoresColumns() throws IOException {
    assertRead(new double[] {1, 2, 0, 4}, resource("counts.h5.xz"), NONE);
  }
}
