package dev.svals.io.internal.detect;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;

/** Follows how much of the input has been read, and shows it. */
public final class ReadingMeter {
  private final DoubleConsumer display;
  private long size;
  private long done;

  /** Shows each new fraction on a display. */
  public ReadingMeter(DoubleConsumer display) {
    this.display = display;
  }

  /** Returns the share that has been read, or 1 if the size is unknown. */
  public double fraction() {
    return size > 0 && done > 0 ? Math.min(1, done / (double) size) : 1;
  }

  /** Returns a stream of so many bytes, or −1 if that is unknown, with this meter on it. */
  public InputStream watch(InputStream raw, long length) {
    size = length;
    return new FilterInputStream(raw) {
      @Override
      public int read(byte[] bytes, int from, int most) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the reading was interrupted");
        }
        int count = super.read(bytes, from, most);
        if (size > 0 && count > 0) {
          done += count;
          display.accept(fraction());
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
