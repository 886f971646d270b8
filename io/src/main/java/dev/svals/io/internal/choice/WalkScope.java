package dev.svals.io.internal.choice;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.Hints;
import java.io.IOException;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The scope of one part of a file in a {@link MatrixWalk}. A failure within a part ends only that
 * part.
 */
final class WalkScope implements Scope {
  /** Matching slices are counted only this far ahead, since a header can state any number. */
  private static final int SLICES_AHEAD = 1 << 16;

  /** How the walk has come to a part. */
  private enum Reached {
    /** The user named it, so it is solved or fails, whatever it is. */
    NAMED,
    /** It was found in a list of parts, and should hold numbers. */
    LISTED,
    /** It was found in a list of parts, and is skipped unless it holds numbers. */
    OPTIONAL
  }

  private final MatrixWalk walk;
  private final String name;

  /** The pattern for full names; null if there is none, or this part has matched it. */
  private final @Nullable Wildcard pattern;

  /** The name, without a wildcard, that is sought within this part. */
  private final @Nullable String wanted;

  private final Reached reached;

  /** How many of its matrices the walk has been told to expect. */
  private final long expected;

  private WalkScope(
      MatrixWalk walk,
      String name,
      @Nullable Wildcard pattern,
      @Nullable String wanted,
      Reached reached,
      long expected) {
    this.walk = walk;
    this.name = name;
    this.pattern = pattern == null || pattern.matches(name) ? null : pattern;
    this.wanted = wanted;
    this.reached = reached;
    this.expected = expected;
  }

  /** Returns the scope of a whole file, restricted by a name or a pattern if there is one. */
  static Scope ofFile(MatrixWalk walk, @Nullable String variable) {
    return variable != null && variable.indexOf('*') >= 0
        ? new WalkScope(walk, "", new Wildcard(variable), null, Reached.LISTED, 0)
        : new WalkScope(walk, "", null, variable, Reached.LISTED, 0);
  }

  @Override
  public Hints hints() {
    return walk.hints();
  }

  @Override
  public boolean isOptional() {
    return reached == Reached.OPTIONAL;
  }

  @Override
  public boolean seeksName() {
    return wanted != null;
  }

  private boolean takesAll() {
    return pattern == null && wanted == null;
  }

  private boolean takes(String part, NameResolver.Found found) {
    return wanted == null
        ? pattern == null || pattern.matches(PartList.join(name, part))
        : found.enclosed().contains(part);
  }

  /** Whether a part is selected, by its unique name or by the name that the file gives it. */
  private boolean takes(PartList.Offer<?> offer, NameResolver.Found found) {
    return takes(offer.name(), found) || takes(offer.given(), found);
  }

  private static NameResolver.@Nullable Path path(
      PartList.Offer<?> offer, NameResolver.Found found) {
    return found.named().getOrDefault(offer.name(), found.named().get(offer.given()));
  }

  @Override
  public <T> void parts(PartList<T> choice, PartReader<T> reader) {
    NameResolver.Found found = wanted == null ? NameResolver.Found.NOTHING : choice.find(wanted);
    long count = 0;
    for (PartList.Offer<T> offer : choice.offers()) {
      count += takes(offer, found) && path(offer, found) == null ? offer.matrices() : 0;
      if (offer.shape() == null ? offer.likely() : offer.matrices() > 0) {
        walk.offer(PartList.join(name, offer.name()));
      }
    }
    expect(count);
    for (PartList.Offer<T> offer : choice.offers()) {
      visit(offer, found, reader);
    }
    for (Map.Entry<String, String> other : choice.others()) {
      if (takes(other.getKey(), found) || found.named().containsKey(other.getKey())) {
        walk.passOver(other.getValue() + (name.isEmpty() ? "" : " in " + name));
      }
    }
  }

  private <T> void visit(PartList.Offer<T> offer, NameResolver.Found found, PartReader<T> reader) {
    String whole = PartList.join(name, offer.name());
    Shape shape = offer.shape();
    NameResolver.Path path = path(offer, found);
    boolean unsure = offer.kind() == PartList.Kind.FILE || offer.kind() == PartList.Kind.TEXT;
    Reached listed = unsure ? Reached.OPTIONAL : Reached.LISTED;
    if (path != null) {
      new WalkScope(walk, whole, null, path.rest(), Reached.NAMED, 0).enter(offer, reader);
    } else if (!takes(offer, found)) {
      if (offer.kind() == PartList.Kind.LOST || (found.isEmpty() && mayLieWithin(offer, whole))) {
        new WalkScope(walk, whole, pattern, wanted, listed, 0).enter(offer, reader);
      }
    } else if (shape != null && shape.matrices() == 0) {
      walk.passOver(shape);
    } else if (offer.kind() == PartList.Kind.OTHER) {
      walk.passOver(whole);
    } else {
      new WalkScope(walk, whole, null, null, listed, offer.matrices()).enter(offer, reader);
    }
  }

  private boolean mayLieWithin(PartList.Offer<?> offer, String whole) {
    if (pattern == null) {
      return offer.kind() == PartList.Kind.FILE;
    }
    Shape shape = offer.shape();
    boolean mayBeStack =
        shape == null
            ? offer.kind() == PartList.Kind.ARRAY
            : shape.isStack() && shape.matrices() > 0;
    return pattern.canFollow(whole)
        && (offer.kind() == PartList.Kind.FILE || (mayBeStack && pattern.canTellSlices()));
  }

  /** Reads a part. An unsupported one is a failure only if the user has named it. */
  private <T> void enter(PartList.Offer<T> offer, PartReader<T> reader) {
    ReadingMeter.stopIfInterrupted();
    try {
      reader.read(offer.part().get(), this);
    } catch (Failure failure) {
      if (reached == Reached.NAMED || !failure.isUnsupported()) {
        walk.fail(name, failure);
      } else if (takesAll()) {
        walk.passOver(name);
      }
    } catch (IOException cause) {
      walk.fail(name, failure(cause));
    }
  }

  @Override
  public void array(Shape shape, Slices slices) throws IOException {
    if (reached == Reached.NAMED) {
      shape.requireEntries();
    }
    if (reached != Reached.NAMED && shape.matrices() == 0) {
      if (takesAll()) {
        walk.passOver(shape);
      }
    } else if (shape.isStack()) {
      stack(shape, slices);
    } else {
      matrix(
          context -> {
            slices.seek(0);
            slices.read(context);
            slices.finish();
          });
    }
  }

  private void stack(Shape shape, Slices slices) throws IOException {
    walk.offer(shape.range(name));
    long first = wanted == null ? 0 : shape.slice(wanted);
    if (first < 0) {
      return;
    }
    long end = wanted == null ? shape.slices() : first + 1;
    expect(pattern == null ? end - first : 0);
    MatrixReader reader = slices::read;
    Failure last = null;
    try {
      for (long slice = first; slice < end; slice++) {
        ReadingMeter.stopIfInterrupted();
        if (pattern != null && slice % SLICES_AHEAD == 0) {
          expect(matching(pattern, shape, slice, slice + Math.min(SLICES_AHEAD, end - slice)));
        }
        slices.seek(slice);
        String whole = name.concat(shape.suffix(slice));
        if (pattern == null || pattern.matches(whole)) {
          last = take(whole, reader);
        }
      }
      slices.finish();
    } catch (Failure | IOException cause) {
      // A failure that ends the stack may already have been reported for the last slice.
      if (last == null || !failure(cause).repeats(last)) {
        throw cause;
      }
    }
  }

  private long matching(Wildcard sought, Shape shape, long first, long end) {
    return LongStream.range(first, end)
        .filter(slice -> sought.matches(name.concat(shape.suffix(slice))))
        .count();
  }

  @Override
  public void matrix(MatrixReader reader) {
    if (takesAll()) {
      expect(1);
      take(name, reader);
    }
  }

  /** Reads a matrix, and returns its failure, or null if there was none. */
  private @Nullable Failure take(String whole, MatrixReader reader) {
    try {
      walk.take(whole, reader);
      return null;
    } catch (Failure | IOException cause) {
      Failure failure = failure(cause);
      walk.fail(whole, failure);
      return failure;
    }
  }

  private static Failure failure(Exception cause) {
    ReadingMeter.stopIfInterrupted();
    return cause instanceof IOException unread ? Failure.of(unread) : (Failure) cause;
  }

  private void expect(long count) {
    if (count > expected) {
      walk.expect(count - expected);
    }
  }
}
