package dev.svals.io.internal.matlab;

import dev.svals.io.internal.limits.Failure;
import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** HDF5's checksum of a chunk. jHDF's own filter neither tests it nor takes it off the data. */
final class Fletcher32 implements Filter {
  private static final int ID = 3;
  private static final int MODULUS = 65_535;

  @Override
  public int getId() {
    return ID;
  }

  @Override
  public String getName() {
    return "fletcher32";
  }

  @Override
  public byte[] decode(byte[] chunk, int[] parameters) {
    int length = chunk.length - Integer.BYTES;
    int low = 0;
    int high = 0;
    for (int k = 0; k < length; k += 2) {
      low = (low + ((chunk[k] & 0xff) << 8 | (k + 1 < length ? chunk[k + 1] & 0xff : 0))) % MODULUS;
      high = (high + low) % MODULUS;
    }
    ByteBuffer stored = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
    if (stored.getChar(length) % MODULUS != low || stored.getChar(length + 2) % MODULUS != high) {
      throw new Failure("the .mat file is damaged: the checksum of its data is wrong");
    }
    return Arrays.copyOf(chunk, length);
  }
}
