package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;

/** Walks what a test writes, and keeps all that comes of it. */
abstract class WalkCase extends FileCase {
  /** The entries of each matrix row by row, those of a complex one with their parts in turn. */
  final Map<String, double[]> found = new LinkedHashMap<>();

  final List<String> notes = new ArrayList<>();

  /** Returns the message of the failure, or nothing. */
  String attempt(Object content, ReadHints hints) throws IOException {
    Path file = write(content);
    found.clear();
    notes.clear();
    try {
      MatrixFiles.forEachMatrix(
          file,
          hints.withNotes(notes::add),
          (name, matrix) -> assertNull(found.put(name, entries(matrix))));
      return "";
    } catch (IOException failure) {
      return failure.getMessage();
    }
  }

  /** Returns the names in a sound file, with a blank between them. */
  String walk(Object content, ReadHints hints) throws IOException {
    assertEquals("", attempt(content, hints));
    return names();
  }

  String names() {
    return String.join(" ", found.keySet());
  }

  String note() {
    return String.join("; ", notes);
  }

  /** Holds each matrix of the last walk to what its name gives in a single run. */
  void assertEachIsChosenByItsName() throws IOException {
    for (Map.Entry<String, double[]> matrix : found.entrySet()) {
      ReadHints named = NONE.withVariable(matrix.getKey()).withNotes(note -> {});
      double[] alone = MatrixFiles.readComplex(folder.resolve("file"), named).data;
      double[] walked = matrix.getValue();
      int step = alone.length / walked.length;
      assertArrayEquals(
          walked,
          IntStream.range(0, walked.length).mapToDouble(k -> alone[step * k]).toArray(),
          matrix.getKey());
    }
  }

  static double[] counting(int first, int count) {
    return IntStream.range(first, first + count).asDoubleStream().toArray();
  }

  private static double[] entries(Matrix matrix) {
    return matrix instanceof ZMatrixRMaj complex
        ? complex.data
        : new DMatrixRMaj((DMatrix) matrix).data;
  }
}
