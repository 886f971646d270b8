package dev.svals.io.internal.sink;

import static dev.svals.io.internal.sink.InputFormat.BINARY;
import static dev.svals.io.internal.sink.InputFormat.LIBSVM;
import static dev.svals.io.internal.sink.InputFormat.SHEET;
import static dev.svals.io.internal.sink.InputFormat.TABLE;
import static dev.svals.io.internal.sink.InputFormat.WRAPPED_VECTOR;

import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import java.util.ArrayList;
import java.util.List;

/**
 * The table of options by formats. An option that is given for a format to which it does not apply
 * gets a note. Those that apply to every format are not listed.
 */
final class OptionsByFormat {
  private OptionsByFormat() {}

  /**
   * Returns whether leading columns can be labels. LIBSVM's are no columns, and always left out.
   */
  static boolean takesLabels(InputFormat format) {
    return format != LIBSVM;
  }

  /** Returns a note for each option that was given and does not apply. */
  static List<Message> unapplied(Hints hints, InputFormat format) {
    boolean table = format == TABLE || format == SHEET;
    List<Message> idle = new ArrayList<>();
    add(
        idle,
        Setting.SEPARATOR,
        hints.separator != null,
        format == TABLE || format == WRAPPED_VECTOR);
    add(idle, Setting.DECIMAL, hints.mark != null, table);
    add(idle, Setting.HEADER, hints.header != null, table);
    add(idle, Setting.COMMENTS, hints.comments != null, format == TABLE);
    add(idle, Setting.LABELS, hints.labels != null, takesLabels(format));
    add(idle, Setting.SKIP, hints.skip > 0, format != BINARY);
    add(idle, Setting.STOP, hints.stop > 0, format != BINARY);
    add(idle, Setting.TRIPLETS, hints.triplets, table);
    for (int k = 0; k < idle.size(); k++) {
      idle.set(k, Message.of(idle.get(k), " does not apply to " + format.noun));
    }
    // Choosing a part uses up the name.
    if (hints.variable != null) {
      idle.add(Message.of(Setting.VARIABLE, " does not apply to a file without named parts"));
    }
    return idle;
  }

  private static void add(List<Message> idle, Message setting, boolean given, boolean applies) {
    if (given && !applies) {
      idle.add(setting);
    }
  }
}
