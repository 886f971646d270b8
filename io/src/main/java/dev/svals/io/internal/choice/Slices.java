package dev.svals.io.internal.choice;

import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;

/** The matrices of an array, of which some are read in rising order. */
public interface Slices {
  /** Advances to a matrix, or throws if neither it nor any later one can be reached. */
  void seek(long slice) throws IOException;

  /** Reads the current matrix. After a failure, later ones may still be read. */
  void read(ReadContext context) throws IOException;

  /** Checks what only the end of the array shows, such as a checksum. */
  void finish() throws IOException;
}
