package dev.svals.io.internal.text;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The lines of a text with any line ends, numbered, each a range of one reused buffer. */
public final class Lines {
  /**
   * A preview holds whole lines up to about this many characters, but at least LEAST_PREVIEW_LINES.
   */
  private static final int PREVIEW_LENGTH = 1 << 16;

  private static final int LEAST_PREVIEW_LINES = 8;

  /** Past this many characters, a preview stops as soon as it has two rows. */
  private static final int LONG_PREVIEW = 1 << 20;

  private static final int MOST_PREVIEW_LINES = 400;

  /** The characters that {@link #previewFurther} searches. */
  private static final int FURTHEST = 3_000_000;

  /** The bytes for each character, counting the buffer's growth, a preview and the cells. */
  private static final int BYTES_PER_CHARACTER = 16;

  public char[] chars = new char[1 << 16];
  public int from;
  public int to;

  private final Reader reader;
  private int next;
  private int filled;
  private long number;
  private long skipped;
  private long last = Long.MAX_VALUE;

  /** Is told when the user's last line has been read and text follows. */
  private @Nullable ReadContext stopping;

  /** Whether the buffer must keep the text from its very start. */
  private boolean previewing;

  /** Starts before the first line. */
  public Lines(Reader reader) {
    this.reader = reader;
  }

  /** Returns the number of the current line, counted from 1. */
  public long number() {
    return number;
  }

  /** Returns whether the user's last line has been reached. */
  public boolean wasStopped() {
    return number == last;
  }

  /** Returns the current line. */
  public String text() {
    return new String(chars, from, to - from);
  }

  /**
   * Leaves out the first and the last lines, as the user says. Call it before {@link #preview}.
   *
   * @param declares whether a line declares a format that is no table, and so must stay
   */
  public void skip(ReadContext context, Predicate<String> declares) throws IOException {
    int wanted = context.hints().skip;
    if (context.hints().stop > 0) {
      last = context.hints().stop;
      stopping = context;
      if (last <= wanted) {
        throw new Failure(
            Message.of(Setting.skip(wanted), " and ", Setting.stop(last), " leave no line"));
      }
    }
    while (number < wanted && advance()) {
      skipped = number;
      if (declares.test(text())) {
        throw Failure.at(
            number,
            Message.of(
                Setting.SKIP,
                " would leave out this line, which declares a format that is no table"));
      }
    }
    if (wanted > 0) {
      if (next == filled && !fill()) {
        throw new Failure(
            Message.of(Setting.skip(wanted), " leaves nothing: the last line is line " + number));
      }
      dropRead();
      context.skip(wanted == 1 ? "line 1" : "line 1 to " + wanted);
    }
  }

  /** Returns the first lines, which will then be read again. Call it before {@link #advance}. */
  public List<String> preview() throws IOException {
    List<String> lines = new ArrayList<>();
    previewing = true;
    int counted = 0;
    int length = 0;
    while (counted < MOST_PREVIEW_LINES
        && (length < PREVIEW_LENGTH || counted < (length < LONG_PREVIEW ? LEAST_PREVIEW_LINES : 2))
        && next < 64 * PREVIEW_LENGTH + 2L * length
        && advance()) {
      String text = text();
      lines.add(text);
      if (!Cells.isBlankOrComment(chars, from, to)) {
        counted++;
        length += text.length();
      }
    }
    previewing = false;
    next = 0;
    number = skipped;
    return lines;
  }

  /** Returns a preview and the later lines that are picked, with empty ones for those between. */
  public List<String> previewFurther(List<String> start, Predicate<String> picks)
      throws IOException {
    List<String> lines = new ArrayList<>(start);
    previewing = true;
    while (next < FURTHEST && advance()) {
      int between = (int) (number - skipped) - 1 - lines.size();
      if (between >= 0 && picks.test(text())) {
        lines.addAll(Collections.nCopies(between, ""));
        lines.add(text());
      }
    }
    previewing = false;
    next = 0;
    number = skipped;
    return lines;
  }

  /** Moves to the next line, if there is one. */
  public boolean advance() throws IOException {
    if (number == last) {
      if (stopping != null && !previewing && (next < filled || fill())) {
        stopping.skip("all after line " + last);
        stopping = null;
      }
      return false;
    }
    int length = 0;
    while (true) {
      int end = endOfLine(chars, next + length, filled);
      length = end - next;
      // One character more tells CR from CR LF.
      if (end + 1 < filled || !fill()) {
        break;
      }
    }
    if (next == filled) {
      return false;
    }
    from = next;
    to = next + length;
    next =
        Math.min(
            filled, to + (to + 1 < filled && chars[to] == '\r' && chars[to + 1] == '\n' ? 2 : 1));
    number++;
    // A byte-order mark, also where files were joined, and the end-of-file mark of DOS.
    from += from < to && (chars[from] == '\ufeff' || chars[from] == '\u001a') ? 1 : 0;
    return true;
  }

  private static int endOfLine(char[] text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (text[i] <= '\r' && (text[i] == '\n' || text[i] == '\r')) {
        return i;
      }
    }
    return to;
  }

  private void dropRead() {
    System.arraycopy(chars, next, chars, 0, filled - next);
    filled -= next;
    next = 0;
  }

  private boolean fill() throws IOException {
    if (!previewing && next > 0) {
      dropRead();
    }
    if (filled == chars.length) {
      if (filled >= Limits.LINE_LENGTH) {
        throw Failure.at(
            number + 1,
            "the line is longer than the limit of " + Limits.LINE_LENGTH + " characters");
      }
      Heap.require(
          (double) BYTES_PER_CHARACTER * filled, "line " + (number + 1) + ", which is very long,");
      chars = Arrays.copyOf(chars, 2 * filled);
    }
    int count = reader.read(chars, filled, chars.length - filled);
    filled += Math.max(0, count);
    return count > 0;
  }
}
