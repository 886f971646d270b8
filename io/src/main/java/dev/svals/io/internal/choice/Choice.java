package dev.svals.io.internal.choice;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Reading;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The arrays, sheets or members of a file, in its order, of which one or all are to be read.
 *
 * @param <T> what a reader needs to read one
 */
public final class Choice<T> {
  /** What is known of a part before it is opened. */
  public enum Kind {
    /** One matrix. */
    MATRIX,
    /** A numeric array, or a file that by its name holds one array or table. */
    ARRAY,
    /** A text, which may be a matrix or prose. */
    TEXT,
    /** A file that may hold anything, or have parts of its own. */
    FILE,
    /** Something that is no matrix unless the user says so. */
    OTHER
  }

  /**
   * A part.
   *
   * @param likely whether it is guessed when the user names none, though there are others
   */
  record Offer<T>(String name, T part, Kind kind, @Nullable Shape shape, boolean likely) {
    /** Returns how many matrices it is known to hold. */
    long matrices() {
      return shape != null ? shape.matrices() : kind == Kind.MATRIX || kind == Kind.ARRAY ? 1 : 0;
    }
  }

  /** The part that a name leads to, and the rest of the name, which chooses within it. */
  record Match<T>(Offer<T> offer, @Nullable String rest) {}

  private final String file;
  private final String noun;
  private final Map<String, Offer<T>> all = new LinkedHashMap<>();
  private final Map<String, String> mentioned = new LinkedHashMap<>();
  private final Map<String, String> unreadable = new LinkedHashMap<>();
  private final List<String> preferred = new ArrayList<>();
  private final boolean holdsFiles;
  private @Nullable Failure damage;

  private Choice(String file, String noun, boolean holdsFiles) {
    this.file = file;
    this.noun = noun;
    this.holdsFiles = holdsFiles;
  }

  /** Returns a choice among arrays or sheets, with what a message calls their file and them. */
  public static <T> Choice<T> of(String file, String noun) {
    return new Choice<>(file, noun, false);
  }

  /** Returns a choice among files, within which a name can choose further. */
  public static <T> Choice<T> ofFiles() {
    return new Choice<>("the archive", "files", true);
  }

  /** Returns the name of a part within another, or within the whole file, whose name is empty. */
  static String join(String outer, String inner) {
    return outer.isEmpty() ? inner : outer + "/" + inner;
  }

  /** Offers an array. One that is unlikely, such as a scalar, is guessed only if it is alone. */
  public void offer(String name, T part, Shape shape, boolean isLikely) {
    all.put(name, new Offer<>(name, part, Kind.ARRAY, shape, isLikely));
  }

  /** Offers a part whose shape is unknown. */
  public void offer(String name, T part, Kind kind) {
    all.put(name, new Offer<>(name, part, kind, null, kind != Kind.OTHER));
  }

  /** Offers a part that could not be looked into, so that no guess is safe. */
  public void offerDamaged(String name, T part, Failure cause) {
    offer(name, part, Kind.MATRIX);
    damage = damage == null ? cause : damage;
  }

  /** Says that a name, if it has been offered, is where a collection keeps its matrix. */
  public void prefer(String name) {
    if (all.containsKey(name)) {
      preferred.add(name);
    }
  }

  /** Notes something that may hold a matrix but is not read, such as "the cell array" C. */
  public void passOver(String what, String name) {
    unreadable.put(name, what + " " + name);
  }

  /** Notes something that is no matrix, such as "the text" s. */
  public void mention(String what, String name) {
    mentioned.put(name, what + " " + name);
  }

  Collection<Offer<T>> offers() {
    return all.values();
  }

  /** Returns the names of what was not offered, each with its description. */
  List<Map.Entry<String, String>> others() {
    List<Map.Entry<String, String>> others = new ArrayList<>(unreadable.entrySet());
    others.addAll(mentioned.entrySet());
    return others;
  }

  /**
   * Returns the one that the user named, or else the only likely one, and then names all the
   * others. Among files, a name that is none of theirs is left for the only one that has parts.
   */
  Offer<T> choose(Reading reading) {
    String wanted = reading.hints().variable;
    if (wanted == null) {
      if (damage != null) {
        throw damage;
      }
      return take(guess(), reading);
    }
    Match<T> match = match(wanted);
    if (match != null) {
      reading.hints().variable = match.rest;
      return match.offer;
    }
    List<String> files = names(offer -> offer.kind == Kind.FILE);
    if (files.isEmpty()) {
      throw absent(wanted);
    }
    if (files.size() > 1) {
      throw absent(wanted)
          .with("within a file, it takes " + Failure.quote(files.get(0) + "/" + wanted));
    }
    return take(files.get(0), reading);
  }

  /** Returns the part with a name, or else the stack or the file that the name starts with. */
  @Nullable Match<T> match(String wanted) {
    Offer<T> offer = find(wanted);
    if (offer != null) {
      return new Match<>(offer, null);
    }
    int suffix = Shape.suffixAt(wanted);
    offer = suffix > 0 ? find(wanted.substring(0, suffix)) : null;
    if (offer != null) {
      return new Match<>(offer, wanted.substring(suffix));
    }
    for (int at = wanted.lastIndexOf('/');
        holdsFiles && at > 0;
        at = wanted.lastIndexOf('/', at - 1)) {
      offer = find(wanted.substring(0, at));
      if (offer != null) {
        return new Match<>(offer, wanted.substring(at + 1));
      }
    }
    return null;
  }

  private List<String> names(Predicate<Offer<T>> test) {
    return all.values().stream().filter(test).map(Offer::name).toList();
  }

  private Offer<T> take(String name, Reading reading) {
    List<String> others = new ArrayList<>(all.keySet());
    others.remove(name);
    boolean doubt = !unreadable.isEmpty() || !others.isEmpty();
    String other = others.isEmpty() ? "" : " (" + Setting.VARIABLE + " chooses another)";
    for (Collection<String> names : List.of(others, unreadable.values(), mentioned.values())) {
      if (!names.isEmpty()) {
        reading.skip(Failure.list(names));
      }
    }
    if (doubt) {
      reading.remark("took " + name + other);
    }
    return Objects.requireNonNull(all.get(name));
  }

  private String guess() {
    List<String> likely = names(Offer::likely);
    List<String> choices =
        preferred.size() == 1
            ? preferred
            : likely.isEmpty() && unreadable.isEmpty() ? List.copyOf(all.keySet()) : likely;
    if (choices.size() > 1) {
      throw new Failure(
          file
              + " holds several "
              + noun
              + "; choose with "
              + Setting.VARIABLE
              + ": "
              + Failure.list(choices)
              + "; "
              + Setting.each()
              + " takes them all");
    }
    if (choices.isEmpty()) {
      throw new Failure(
          file
              + " holds no numeric matrix"
              + (unreadable.isEmpty()
                  ? (mentioned.isEmpty() ? "" : ", only " + Failure.list(mentioned.values()))
                  : " outside " + Failure.list(unreadable.values()) + ", which is not read")
              + offered());
    }
    return choices.get(0);
  }

  /** A name may leave out the struct or folder that it is in, or the field A of a struct. */
  private @Nullable Offer<T> find(String wanted) {
    for (String name : List.of(wanted, wanted + ".A")) {
      if (all.containsKey(name)) {
        return all.get(name);
      }
    }
    // HDF5's own tools put a slash before each path.
    if (wanted.startsWith("/") && all.containsKey(wanted.substring(1))) {
      return all.get(wanted.substring(1));
    }
    List<String> inner =
        names(offer -> offer.name.endsWith("." + wanted) || offer.name.endsWith("/" + wanted));
    return inner.size() == 1 ? all.get(inner.get(0)) : null;
  }

  private Failure absent(String wanted) {
    String unread = unreadable.get(wanted);
    if (unread != null) {
      return new Failure(
          "there is no numeric variable "
              + Failure.quote(wanted)
              + " in "
              + file
              + ": "
              + unread
              + " is not read"
              + offered());
    }
    return new Failure(
        "there is no numeric variable " + Failure.quote(wanted) + " in " + file + offered());
  }

  private String offered() {
    return all.isEmpty()
        ? ""
        : "; " + Setting.VARIABLE + " can choose " + Failure.list(all.keySet());
  }
}
