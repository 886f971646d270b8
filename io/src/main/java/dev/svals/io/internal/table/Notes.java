package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Message;
import java.util.ArrayList;
import java.util.List;

/** What the rules of a layout leave out, and where they doubt. */
final class Notes {
  final List<Message> skipped = new ArrayList<>();
  final List<Message> doubts = new ArrayList<>();

  void skip(String part) {
    skipped.add(Message.of(part));
  }

  /** Records a doubt, with the setting that gives the other reading and what that does. */
  void doubt(String reading, Message setting, String effect) {
    doubts.add(Message.of(reading + " (", setting, " " + effect + ")"));
  }
}
