package dev.svals.io.internal.choice;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.ReadContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a file (arrays, sheets or members) in its order, and the rules that choose one.
 *
 * @param <T> what a reader needs to read one
 */
public final class PartList<T> {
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
    /** Damage that may hide matrices of any name. */
    LOST,
    /** A part that is read as a matrix only if the user names it. */
    OTHER
  }

  /**
   * One part of the file.
   *
   * @param given its name in the file, which may be that of others too
   * @param part supplies it, or throws if it is damaged
   * @param likely whether it is guessed when the user names none, though there are others
   */
  record Offer<T>(
      String name,
      String given,
      Supplier<T> part,
      Kind kind,
      @Nullable Shape shape,
      boolean likely) {
    /** Returns how many matrices it is known to hold. */
    long matrices() {
      return shape != null ? shape.matrices() : kind == Kind.MATRIX || kind == Kind.ARRAY ? 1 : 0;
    }

    private boolean isStack() {
      return shape != null && shape.isStack();
    }

    private Offer<T> unlikely(String newName) {
      return new Offer<>(newName, given, part, kind, shape, false);
    }
  }

  private final String file;
  private final String noun;
  private final List<Offer<T>> offers = new ArrayList<>();

  /** The index of each name in {@code offers}. */
  private final Map<String, Integer> places = new HashMap<>();

  /** The number of times that each name has been repeated. */
  private final Map<String, Integer> repeats = new HashMap<>();

  private final Map<String, String> mentioned = new LinkedHashMap<>();
  private final Map<String, String> unreadable = new LinkedHashMap<>();
  private final List<String> preferred = new ArrayList<>();
  private final boolean holdsFiles;

  /** The failure of the first damaged part, prefixed with its name. */
  private @Nullable Failure damage;

  /** The largest matrix whose type is not read, and its entries. */
  private String largestUnread = "";

  private long unreadEntries;

  private PartList(String file, String noun, boolean holdsFiles) {
    this.file = file;
    this.noun = noun;
    this.holdsFiles = holdsFiles;
  }

  /** Returns a list of arrays or sheets, given what messages call the file and its parts. */
  public static <T> PartList<T> of(String file, String noun) {
    return new PartList<>(file, noun, false);
  }

  /** Returns a list of an archive's members, which may have parts of their own. */
  public static <T> PartList<T> ofFiles() {
    return new PartList<>("the archive", "files", true);
  }

  /** Returns the name of a part within another, or within the whole file, whose name is empty. */
  static String join(String outer, String inner) {
    return outer.isEmpty() ? inner : outer + "/" + inner;
  }

  /** Offers an array. One that is unlikely, such as a scalar, is guessed only if it is alone. */
  public void offer(String name, T part, Shape shape, boolean isLikely) {
    add(new Offer<>(name, name, () -> part, Kind.ARRAY, shape, isLikely));
  }

  /** Offers a part whose shape is unknown. */
  public void offer(String name, T part, Kind kind) {
    offer(name, part, kind, kind != Kind.OTHER);
  }

  /** Offers a part whose shape is unknown, and says whether it may be guessed. */
  public void offer(String name, T part, Kind kind, boolean isLikely) {
    add(new Offer<>(name, name, () -> part, kind, null, isLikely));
  }

  /**
   * Offers a damaged part. No part is then guessed, since this one may be the matrix.
   *
   * @param kind {@link Kind#LOST}, unless it is known to be one array of this name
   */
  public void offerDamaged(String name, Kind kind, Failure cause) {
    Supplier<T> part =
        () -> {
          throw cause;
        };
    add(new Offer<>(name, name, part, kind, null, false));
    damage = damage == null ? cause.in(name) : damage;
  }

  /**
   * Of parts with one name, the last keeps it, as when the file is unpacked or loaded. Those before
   * it become name#1, name#2 and so on, and are unlikely.
   */
  private void add(Offer<T> offer) {
    Integer place = places.put(offer.name, offers.size());
    offers.add(offer);
    if (place != null) {
      String name = offer.name;
      while (places.containsKey(name)) {
        name = offer.name + "#" + repeats.merge(offer.name, 1, Integer::sum);
      }
      offers.set(place, offers.get(place).unlikely(name));
      places.put(name, place);
    }
  }

  private Offer<T> get(String name) {
    return offers.get(Objects.requireNonNull(places.get(name)));
  }

  /** Prefers a part, if it has been offered: a collection's convention keeps the matrix there. */
  public void prefer(String name) {
    if (places.containsKey(name) && !preferred.contains(name)) {
      preferred.add(name);
    }
  }

  /**
   * Makes the stacks unlikely if any other part is likely, since a single run takes no whole stack.
   */
  public void putStacksLast() {
    if (!names(offer -> offer.likely && !offer.isStack()).isEmpty()) {
      offers.replaceAll(offer -> offer.isStack() ? offer.unlikely(offer.name) : offer);
    }
  }

  /** Notes something that may hold a matrix but is not read, such as "the cell array" C. */
  public void passOver(String what, String name) {
    unreadable.put(name, what + " " + name);
  }

  /** Notes an array whose type is not read. No smaller one is guessed in place of a matrix. */
  public void passOver(String what, String name, Shape shape) {
    passOver(what, name);
    if (shape.matrices() > 0 && shape.entries() > unreadEntries) {
      unreadEntries = shape.entries();
      largestUnread = what + " " + name;
    }
  }

  /** Notes something that is no matrix, such as "the text" s. */
  public void mention(String what, String name) {
    mentioned.put(name, what + " " + name);
  }

  Collection<Offer<T>> offers() {
    return offers;
  }

  /** Returns the names of what was not offered, each with its description. */
  List<Map.Entry<String, String>> others() {
    List<Map.Entry<String, String>> others = new ArrayList<>(unreadable.entrySet());
    others.addAll(mentioned.entrySet());
    return others;
  }

  /**
   * Returns the part that the user named, or else the only likely one, and notes the others. A name
   * that matches no member of an archive is sought within the only member that may have parts.
   */
  Offer<T> choose(ReadContext context) {
    String wanted = context.hints().variable;
    if (wanted == null) {
      if (damage != null) {
        throw withOffers(damage);
      }
      return take(guess(), context);
    }
    boolean lost = !names(offer -> offer.kind == Kind.LOST).isEmpty();
    NameResolver.Path path = new NameResolver(places.keySet(), holdsFiles).one(wanted, lost);
    if (path != null) {
      context.hints().variable = path.rest();
      remarkOnAlternatives(path.part(), context);
      return get(path.part());
    }
    if (lost) {
      throw withOffers(Objects.requireNonNull(damage));
    }
    List<String> files = names(offer -> offer.kind == Kind.FILE && offer.likely);
    if (files.isEmpty()) {
      throw absent(wanted);
    }
    if (files.size() > 1) {
      throw absent(wanted)
          .with(
              Message.of("within a file, it takes " + Failure.quote(files.get(0) + "/" + wanted)));
    }
    return take(files.get(0), context);
  }

  /** Notes what else the user may have meant: damaged parts, and earlier ones of the same name. */
  private void remarkOnAlternatives(String name, ReadContext context) {
    List<String> lost = names(offer -> offer.kind == Kind.LOST);
    if (!lost.isEmpty()) {
      context.remark("could not read " + Failure.list(lost));
    }
    if (repeats.containsKey(name)) {
      context.remark("took the last " + name + "; the first is " + name + "#1");
    }
  }

  /** Returns all parts that a name selects in a walk, including those that are not read. */
  NameResolver.Found find(String wanted) {
    Set<String> names = new HashSet<>(places.keySet());
    others().forEach(other -> names.add(other.getKey()));
    return new NameResolver(names, holdsFiles).all(wanted);
  }

  private Failure withOffers(Failure failure) {
    List<String> sound = names(offer -> offer.shape != null);
    return sound.isEmpty()
        ? failure
        : failure.with(Message.of(Setting.VARIABLE, " can choose " + Failure.list(sound)));
  }

  private List<String> names() {
    return names(offer -> true);
  }

  private List<String> names(Predicate<Offer<T>> test) {
    return offers.stream().filter(test).map(Offer::name).toList();
  }

  private Offer<T> take(String name, ReadContext context) {
    List<String> others = new ArrayList<>(names());
    others.remove(name);
    boolean doubt = !unreadable.isEmpty() || !others.isEmpty();
    Message other =
        others.isEmpty() ? Message.of() : Message.of(" (", Setting.VARIABLE, " chooses another)");
    for (Collection<String> names : List.of(others, unreadable.values(), mentioned.values())) {
      if (!names.isEmpty()) {
        context.skip(Failure.list(names));
      }
    }
    if (doubt) {
      context.remark(Message.of("took " + name, other));
    }
    return get(name);
  }

  private String guess() {
    List<String> likely = names(Offer::likely);
    List<String> choices =
        preferred.size() == 1
            ? preferred
            : likely.isEmpty() && unreadable.isEmpty() ? names() : likely;
    if (preferred.isEmpty() && !choices.isEmpty() && choices.stream().allMatch(this::isSmaller)) {
      throw new Failure(
          Message.of(
              "the largest matrix, " + largestUnread + ", has a type that is not supported",
              offered()));
    }
    if (choices.size() > 1) {
      throw new Failure(
          Message.of(
              file + " holds several " + noun + "; choose with ",
              Setting.VARIABLE,
              ": " + Failure.list(choices) + "; ",
              Setting.EACH,
              " takes them all"));
    }
    if (choices.isEmpty()) {
      throw new Failure(
          Message.of(
              file
                  + " holds no numeric matrix"
                  + (unreadable.isEmpty()
                      ? (mentioned.isEmpty() ? "" : ", only " + Failure.list(mentioned.values()))
                      : " outside " + Failure.list(unreadable.values()) + ", which is not read"),
              offered()));
    }
    return choices.get(0);
  }

  private boolean isSmaller(String name) {
    Shape shape = get(name).shape;
    return shape != null && shape.entries() < unreadEntries;
  }

  private Failure absent(String wanted) {
    String unread = unreadable.getOrDefault(wanted, mentioned.get(wanted));
    if (unread != null) {
      return new Failure(
          Message.of(
              "there is no numeric variable "
                  + Failure.quote(wanted)
                  + " in "
                  + file
                  + ": "
                  + unread
                  + " is not read",
              offered()));
    }
    return new Failure(
        Message.of(
            "there is no numeric variable " + Failure.quote(wanted) + " in " + file, offered()));
  }

  private Message offered() {
    return offers.isEmpty()
        ? Message.of()
        : Message.of("; ", Setting.VARIABLE, " can choose " + Failure.list(names()));
  }
}
