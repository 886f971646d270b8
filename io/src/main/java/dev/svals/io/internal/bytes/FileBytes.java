package dev.svals.io.internal.bytes;

import dev.svals.io.internal.limits.ReadingMeter;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file with random access. */
public final class FileBytes implements ByteSource, AutoCloseable {
  private final RandomAccessFile file;

  /** Opens a local file. */
  public FileBytes(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
  }

  /** Returns a channel to the file, which is closed with it. */
  public FileChannel channel() {
    return file.getChannel();
  }

  /** Returns the length of the file. */
  public long size() throws IOException {
    return file.length();
  }

  @Override
  public int read(long place, byte[] bytes, int from, int most) throws IOException {
    ReadingMeter.stopIfInterrupted();
    file.seek(place);
    return file.read(bytes, from, most);
  }

  /** Returns a stream from an offset on, with a position of its own. */
  public InputStream from(long start) {
    return new InputStream() {
      private long place = start;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] bytes, int from, int most) throws IOException {
        int count = FileBytes.this.read(place, bytes, from, most);
        place += Math.max(0, count);
        return count;
      }

      @Override
      public long skip(long count) throws IOException {
        long step = Math.max(0, Math.min(count, size() - place));
        place += step;
        return step;
      }
    };
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
