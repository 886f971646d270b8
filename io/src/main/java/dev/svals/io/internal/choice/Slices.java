package dev.svals.io.internal.choice;

import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;

/** The matrices of an array, of which some are read in rising order. */
public interface Slices {
  /** Moves on to a matrix, or throws if neither it nor any later one can be reached. */
  void seek(long slice) throws IOException;

  /** Reads that matrix. A failure here need not concern the others. */
  void read(ReadContext context) throws IOException;

  /** Checks what only the end of the array shows, such as a checksum. */
  void finish() throws IOException;
}
