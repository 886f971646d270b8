package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The arrays, sheets or members of a file, of which one is to be read.
 *
 * @param <T> what a reader needs to read one
 */
public final class Choice<T> {
  private final Map<String, T> all = new LinkedHashMap<>();
  private final List<String> likely = new ArrayList<>();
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

  /**
   * Returns the one that the user named, or else the only likely one.
   *
   * @param file what a message calls the file
   * @param noun and what it calls the candidates
   */
  public T choose(Reading reading, String file, String noun) {
    String wanted = reading.hints().variable;
    reading.hints().variable = null;
    String name = wanted == null ? guess(file, noun) : find(wanted, file);
    List<String> others = new ArrayList<>(likely);
    others.remove(name);
    if (wanted == null && !(others.isEmpty() && unreadable.isEmpty())) {
      if (!others.isEmpty()) {
        reading.skip(Failure.list(others));
      }
      unreadable.forEach(reading::skip);
      reading.remark(
          "took " + name + (others.isEmpty() ? "" : " (" + Setting.VARIABLE + " chooses another)"));
    }
    return Objects.requireNonNull(all.get(name));
  }

  private String guess(String file, String noun) {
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
              + Failure.list(choices));
    }
    if (choices.isEmpty()) {
      throw new Failure(
          file
              + " holds no numeric matrix"
              + (unreadable.isEmpty()
                  ? ""
                  : " outside " + Failure.list(unreadable) + ", which is not read")
              + offered());
    }
    return choices.get(0);
  }

  /** A name may leave out the struct or folder that it is in, or the field A of a struct. */
  private String find(String wanted, String file) {
    for (String name : List.of(wanted, wanted + ".A")) {
      if (all.containsKey(name)) {
        return name;
      }
    }
    List<String> inner =
        all.keySet().stream()
            .filter(name -> name.endsWith("." + wanted) || name.endsWith("/" + wanted))
            .toList();
    if (inner.size() != 1) {
      throw new Failure(
          "there is no numeric variable " + Failure.quote(wanted) + " in " + file + offered());
    }
    return inner.get(0);
  }

  private String offered() {
    return all.isEmpty()
        ? ""
        : "; " + Setting.VARIABLE + " can choose " + Failure.list(all.keySet());
  }
}
