package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.bytes.FileBytes;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** An open HDF5 file, whose structures are read by their addresses. */
final class Hdf5File implements AutoCloseable {
  private final String damage;
  private final long size;
  private final HdfBackingStorage storage;
  private final FileBytes bytes;

  /** Opens a file. {@code damage} is the message for whatever cannot be parsed. */
  Hdf5File(Path path, String damage) throws IOException {
    this.damage = damage;
    bytes = new FileBytes(path);
    FileChannel channel = bytes.channel();
    try {
      size = bytes.size();
      long start = Hdf5Signature.offsetIn(bytes);
      Superblock superblock = guarded(() -> Superblock.readSuperblock(channel, start));
      if (superblock.getBaseAddressByte() != start) {
        throw damaged();
      }
      if (superblock.getEndOfFileAddress() > size) {
        throw new EOFException();
      }
      storage = new HdfFileChannel(channel, superblock);
    } catch (IOException | RuntimeException failure) {
      bytes.close();
      throw failure;
    }
  }

  /** Returns the header of the root group. */
  Hdf5Header root() {
    if (storage.getSuperblock() instanceof Superblock.SuperblockV0V1 older) {
      long entry = older.getRootGroupSymbolTableAddress() - older.getBaseAddressByte();
      return new Hdf5Header(this, new SymbolTableEntry(storage, entry).getObjectHeaderAddress());
    }
    Superblock.SuperblockV2V3 newer = (Superblock.SuperblockV2V3) storage.getSuperblock();
    return new Hdf5Header(this, newer.getRootGroupObjectHeaderAddress());
  }

  /** Runs calls that parse the file, and turns their exceptions into a {@link Failure}. */
  <T> T guarded(Supplier<T> calls) {
    try {
      return calls.get();
    } catch (Failure | CancellationException clear) {
      throw clear;
    } catch (RuntimeException | StackOverflowError unclear) {
      ReadingMeter.stopIfInterrupted();
      for (Throwable cause = unclear; cause != null; cause = cause.getCause()) {
        if (cause instanceof UnsupportedHdfException) {
          throw unsupported(Failure.quote(String.valueOf(cause.getMessage())));
        }
      }
      throw damaged();
    }
  }

  /** Returns the failure of a damaged file. */
  Failure damaged() {
    return new Failure(damage);
  }

  /** Returns the failure of a sound file that has a feature which is not read. */
  static Failure unsupported(String feature) {
    return new Failure(
        "cannot read this layout of HDF5: "
            + feature
            + " is not supported; save the matrix again whole, or copy it with h5repack");
  }

  /** Returns the bytes at an address. */
  ByteBuffer read(long address, long count) {
    long place = place(address, count);
    byte[] read = new byte[Math.toIntExact(count)];
    try {
      if (!bytes.readFully(place, read, 0, read.length)) {
        throw damaged();
      }
    } catch (IOException unread) {
      throw Failure.of(unread);
    }
    return ByteBuffer.wrap(read).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Returns {@code count} bytes that start with a signature and are followed by their checksum,
   * positioned after the signature.
   */
  ByteBuffer block(String signature, long address, long count) {
    ByteBuffer block = read(address, count + Integer.BYTES);
    requireSignature(signature, block);
    ChecksumUtils.validateChecksum(block);
    return block.limit((int) count).position(signature.length());
  }

  void requireSignature(String signature, ByteBuffer block) {
    if (!block.slice(0, signature.length()).equals(StandardCharsets.US_ASCII.encode(signature))) {
      throw damaged();
    }
  }

  /** Reads an address from a buffer. */
  long address(ByteBuffer from) {
    return Utils.readBytesAsUnsignedLong(from, storage.getSizeOfOffsets());
  }

  /** Reads a length from a buffer. */
  long length(ByteBuffer from) {
    return Utils.readBytesAsUnsignedLong(from, storage.getSizeOfLengths());
  }

  /** Returns the file offset of an address, or throws if fewer than {@code count} bytes follow. */
  long place(long address, long count) {
    long base = storage.getUserBlockSize();
    if (address < 0 || count < 0 || address > size - base || count > size - base - address) {
      throw damaged();
    }
    return base + address;
  }

  HdfBackingStorage storage() {
    return storage;
  }

  ByteSource bytes() {
    return bytes;
  }

  long size() {
    return size;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
