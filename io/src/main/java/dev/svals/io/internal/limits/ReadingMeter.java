package dev.svals.io.internal.limits;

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

  /** Returns a meter that shows nothing. */
  public static ReadingMeter silent() {
    return new ReadingMeter(fraction -> {});
  }

  /** Throws if the current thread has been interrupted, which it then remains. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the reading was interrupted");
    }
  }

  /** Returns how much of the file has been read. */
  public long bytes() {
    return done;
  }

  /** Counts the whole file as read, since a reader now takes it by its path. */
  public void finish() {
    done = Math.max(size, done);
  }

  /** Returns the share that has been read, or 1 if the size is unknown. */
  public double fraction() {
    return size > 0 && done > 0 ? Math.min(1, done / (double) size) : 1;
  }

  /** Wraps a stream of {@code length} bytes, or −1 if unknown, so that its reads are counted. */
  public InputStream watch(InputStream raw, long length) {
    size = length;
    return new FilterInputStream(raw) {
      @Override
      public int read(byte[] bytes, int from, int most) throws IOException {
        stopIfInterrupted();
        int count = super.read(bytes, from, most);
        done += Math.max(0, count);
        if (size > 0 && count > 0) {
          display.accept(fraction());
        }
        return count;
      }
    };
  }
}
