package dev.svals.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Follows how much of the input has been read, and shows it. */
final class ReadingMeter {
  private final ProgressDisplay display;
  private long size;
  private long done;

  ReadingMeter(ProgressDisplay display) {
    this.display = display;
  }

  /** Returns the share that has been read, or 1 if the size is unknown. */
  double fraction() {
    return size > 0 && done > 0 ? Math.min(1, done / (double) size) : 1;
  }

  /** Returns a stream of so many bytes, or −1 if that is unknown, with this meter on it. */
  InputStream watch(InputStream raw, long length) {
    size = length;
    return new FilterInputStream(raw) {
      @Override
      public int read(byte[] bytes, int from, int most) throws IOException {
        int count = super.read(bytes, from, most);
        if (size > 0 && count > 0) {
          done += count;
          display.show("reading", fraction());
        }
        return count;
      }

      /** Never 0, or gzip would take a pause in a pipe between two members for the end. */
      @Override
      public int available() {
        return 1;
      }
    };
  }
}
