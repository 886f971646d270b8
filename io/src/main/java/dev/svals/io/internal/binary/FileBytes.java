package dev.svals.io.internal.binary;

import dev.svals.io.internal.limits.ReadingMeter;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A file, read at any place. */
public final class FileBytes implements ByteSource, AutoCloseable {
  private final RandomAccessFile file;

  /** Opens a local file. */
  public FileBytes(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
  }

  /** Returns its bytes. */
  public long size() throws IOException {
    return file.length();
  }

  @Override
  public int read(long place, byte[] bytes, int from, int most) throws IOException {
    ReadingMeter.stopIfInterrupted();
    file.seek(place);
    return file.read(bytes, from, most);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
