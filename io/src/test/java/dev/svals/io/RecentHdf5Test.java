package dev.svals.io;

import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HDF5 in its latest layout. make-recent.py says what the files hold. */
class RecentHdf5Test extends WalkCase {
  private static byte[] recent() throws IOException {
    return resource("recent.h5.xz");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "rows", "columns", "both"})
  void chunksAreFoundHoweverAnArrayMayGrow(String name) throws IOException {
    assertEquals("", assertRead(MATRIX, recent(), NONE.withVariable(name)));
  }

  @Test
  void aNamedTypeIsLookedUp() throws IOException {
    assertRead(MATRIX, recent(), NONE.withVariable("named"));
  }

  @Test
  void attributesThatAreHugeOpaqueOrDeletedHideNoOther() throws IOException {
    assertNoted(recent(), NONE.withVariable("attributes"), "add_offset");
  }

  @Test
  void chunksAtTheEdgesMayBeUnfiltered() throws IOException {
    assertRead(MATRIX, recent(), NONE.withVariable("edges"));
  }

  @Test
  void lzfDataMayBeAsLongAsRawData() throws IOException {
    assertRead(new double[] {1, 1, 1, 1, 1, 2, 3}, recent(), NONE.withVariable("lzf"));
  }

  @Test
  void booleansAndComplexNumbersAreReadInTheirNewEncodings() throws IOException {
    walk(recent(), NONE);
    assertArrayEquals(new double[] {1, 0, 0, 1}, found.get("bool"));
    assertArrayEquals(counting(1, 8), found.get("pairs"));
    assertArrayEquals(counting(1, 8), found.get("complex"));
  }

  @Test
  void aKerasFileGivesItsWeightsAndNotItsMetadata() throws IOException {
    byte[] model =
        zip("metadata.json", "{}", "config.json", "[1, 2]", "model.weights.h5", recent());
    assertRead(MATRIX, model, NONE.withVariable("bfloat16"));
    assertRefused(model, NONE, "the HDF5 file holds several");
    assertFalse(walk(model, NONE).contains("json"), names());
  }

  @Test
  void aLargeGroupWithDeletedLinksIsListedWhole() throws IOException {
    walk(resource("crowded.h5.xz"), NONE);
    assertEquals(1500, found.size());
    assertArrayEquals(MATRIX, found.get("1799" + "x".repeat(396)));
  }
}
