package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.io.TempDir;

/** Reads what a test writes. Unless it says otherwise, a file holds the matrix [1 2; 3 4; 5 6]. */
abstract class FileCase {
  static final double[] MATRIX = {1, 2, 3, 4, 5, 6};
  static final ReadHints NONE = ReadHints.none();
  static final ReadHints DROP = NONE.withIncompleteRowsDropped(true);

  @TempDir Path folder;

  static byte[] resource(String name) throws IOException {
    try (InputStream in = FileCase.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  Path write(Object content) throws IOException {
    return Files.write(folder.resolve("file"), Containers.bytes(content));
  }

  /** Returns the notes on a file that is read as these entries. */
  String assertRead(double[] entries, Object content, ReadHints hints) throws IOException {
    StringJoiner notes = new StringJoiner("; ");
    DMatrix matrix = MatrixFiles.read(write(content), hints.withNotes(notes::add));
    assertArrayEquals(entries, new DMatrixRMaj(matrix).data, notes.toString());
    return notes.toString();
  }

  void assertNoted(Object content, ReadHints hints, String words) throws IOException {
    assertHas(assertRead(MATRIX, content, hints), words);
  }

  void assertRefused(Object content, ReadHints hints, String... words) throws IOException {
    Path file = write(content);
    assertHas(
        assertThrows(IOException.class, () -> MatrixFiles.read(file, hints)).getMessage(), words);
  }

  static void assertHas(String message, String... words) {
    for (String word : words) {
      assertTrue(message.contains(word), message);
    }
  }

  /** Returns the text whose lines end at each slash. */
  static String lines(String text) {
    return text.replace('/', '\n') + "\n";
  }
}
