package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The arrays, sheets or members of a file, of which one is to be read.
 *
 * @param <T> what a reader needs to read one
 */
public final class Choice<T> {
  private final Map<String, T> all = new LinkedHashMap<>();
  private final Set<String> likely = new LinkedHashSet<>();
  private final List<String> mentioned = new ArrayList<>();
  private final List<String> preferred = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();

  /** Offers a candidate; one that is unlikely, such as a scalar, is taken only if it is alone. */
  public void offer(String name, T candidate, boolean isLikely) {
    all.put(name, candidate);
    if (isLikely) {
      likely.add(name);
    }
  }

  /** Says that a name, if it has been offered, is where a collection keeps its matrix. */
  public void prefer(String name) {
    if (all.containsKey(name)) {
      preferred.add(name);
    }
  }

  /** Notes something that may hold a matrix but is not read, such as "the cell array C". */
  public void passOver(String what) {
    unreadable.add(what);
  }

  /** Notes something that is no matrix, such as "the text s". */
  public void mention(String what) {
    mentioned.add(what);
  }

  /**
   * Returns the one that the user named, or else the only likely one, and then names all the
   * others.
   *
   * @param file what a message calls the file
   * @param noun and what it calls the candidates
   */
  public T choose(Reading reading, String file, String noun) {
    String wanted = reading.hints().variable;
    reading.hints().variable = null;
    if (wanted != null) {
      String name = find(wanted);
      if (name == null) {
        throw absent(wanted, file);
      }
      return Objects.requireNonNull(all.get(name));
    }
    return take(guess(file, noun), reading);
  }

  /**
   * As {@link #choose}, among files. A name that is none of theirs is left for the choice within
   * one: within the file that it starts with, or else the only one that has parts.
   */
  public T chooseFile(Reading reading, String archive, Predicate<String> hasParts) {
    String wanted = reading.hints().variable;
    if (wanted == null || find(wanted) != null) {
      return choose(reading, archive, "files");
    }
    for (int at = wanted.lastIndexOf('/'); at > 0; at = wanted.lastIndexOf('/', at - 1)) {
      String name = find(wanted.substring(0, at));
      if (name != null) {
        reading.hints().variable = wanted.substring(at + 1);
        return Objects.requireNonNull(all.get(name));
      }
    }
    List<String> files = likely.stream().filter(hasParts).toList();
    if (files.isEmpty()) {
      throw absent(wanted, archive);
    }
    if (files.size() > 1) {
      throw absent(wanted, archive)
          .with("within a file, it takes " + Failure.quote(files.get(0) + "/" + wanted));
    }
    return take(files.get(0), reading);
  }

  private T take(String name, Reading reading) {
    List<String> others = new ArrayList<>(all.keySet());
    others.remove(name);
    boolean doubt = !unreadable.isEmpty() || !others.isEmpty();
    String other = others.isEmpty() ? "" : " (" + Setting.VARIABLE + " chooses another)";
    for (List<String> names : List.of(others, unreadable, mentioned)) {
      if (!names.isEmpty()) {
        reading.skip(Failure.list(names));
      }
    }
    if (doubt) {
      reading.remark("took " + name + other);
    }
    return Objects.requireNonNull(all.get(name));
  }

  private String guess(String file, String noun) {
    List<String> choices =
        preferred.size() == 1
            ? preferred
            : likely.isEmpty() && unreadable.isEmpty()
                ? List.copyOf(all.keySet())
                : List.copyOf(likely);
    if (choices.size() > 1) {
      throw new Failure(
          file
              + " holds several "
              + noun
              + "; choose with "
              + Setting.VARIABLE
              + ": "
              + Failure.list(choices));
    }
    if (choices.isEmpty()) {
      throw new Failure(
          file
              + " holds no numeric matrix"
              + (unreadable.isEmpty()
                  ? (mentioned.isEmpty() ? "" : ", only " + Failure.list(mentioned))
                  : " outside " + Failure.list(unreadable) + ", which is not read")
              + offered());
    }
    return choices.get(0);
  }

  /** A name may leave out the struct or folder that it is in, or the field A of a struct. */
  private @Nullable String find(String wanted) {
    for (String name : List.of(wanted, wanted + ".A")) {
      if (all.containsKey(name)) {
        return name;
      }
    }
    List<String> inner =
        all.keySet().stream()
            .filter(name -> name.endsWith("." + wanted) || name.endsWith("/" + wanted))
            .toList();
    return inner.size() == 1 ? inner.get(0) : null;
  }

  private Failure absent(String wanted, String file) {
    return new Failure(
        "there is no numeric variable " + Failure.quote(wanted) + " in " + file + offered());
  }

  private String offered() {
    return all.isEmpty()
        ? ""
        : "; " + Setting.VARIABLE + " can choose " + Failure.list(all.keySet());
  }
}
