package dev.svals.io.internal.choice;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.Hints;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The scope of one part of a file in a {@link Walk}. A failure within a part ends only that part.
 */
final class EveryMatrix implements Scope {
  private final Walk walk;
  private final String name;

  /** What whole names must match; null if there is no pattern, or this part has matched it. */
  private final @Nullable Wildcard pattern;

  /** The name, without a wildcard, that is sought within this part. */
  private final @Nullable String wanted;

  private final boolean optional;

  /** How many of its matrices the walk has been told to expect. */
  private final long expected;

  private EveryMatrix(
      Walk walk,
      String name,
      @Nullable Wildcard pattern,
      @Nullable String wanted,
      boolean optional,
      long expected) {
    this.walk = walk;
    this.name = name;
    this.pattern = pattern == null || pattern.matches(name) ? null : pattern;
    this.wanted = wanted;
    this.optional = optional;
    this.expected = expected;
  }

  /** Returns the scope of a whole file, of which a name or a pattern may choose. */
  static Scope ofFile(Walk walk, @Nullable String variable) {
    return variable != null && variable.indexOf('*') >= 0
        ? new EveryMatrix(walk, "", new Wildcard(variable), null, false, 0)
        : new EveryMatrix(walk, "", null, variable, false, 0);
  }

  @Override
  public Hints hints() {
    return walk.hints();
  }

  @Override
  public boolean isOptional() {
    return optional;
  }

  @Override
  public boolean seeksName() {
    return wanted != null;
  }

  private boolean takesAll() {
    return pattern == null && wanted == null;
  }

  private boolean takes(String whole) {
    return wanted == null && (pattern == null || pattern.matches(whole));
  }

  @Override
  public <T> void among(Choice<T> choice, PartReader<T> reader) {
    long count = 0;
    for (Choice.Offer<T> offer : choice.offers()) {
      String whole = Choice.join(name, offer.name());
      count += takes(whole) ? offer.matrices() : 0;
      if (offer.shape() == null ? offer.likely() : offer.matrices() > 0) {
        walk.offer(whole);
      }
    }
    expect(count);
    Choice.Match<T> match = wanted == null ? null : choice.match(wanted);
    if (match != null) {
      String whole = Choice.join(name, match.offer().name());
      new EveryMatrix(walk, whole, null, match.rest(), false, 0).enter(match.offer(), reader, true);
      return;
    }
    for (Choice.Offer<T> offer : choice.offers()) {
      visit(offer, reader);
    }
    for (Map.Entry<String, String> other : choice.others()) {
      if (takes(Choice.join(name, other.getKey())) || other.getKey().equals(wanted)) {
        walk.passOver(other.getValue() + (name.isEmpty() ? "" : " in " + name));
      }
    }
  }

  private <T> void visit(Choice.Offer<T> offer, PartReader<T> reader) {
    String whole = Choice.join(name, offer.name());
    Shape shape = offer.shape();
    boolean taken = takes(whole);
    if (offer.kind() == Choice.Kind.OTHER || (shape != null && shape.matrices() == 0)) {
      if (taken && shape != null) {
        walk.passOver(shape);
      } else if (taken) {
        walk.passOver(whole);
      }
    } else if (taken || mayLieWithin(offer, whole)) {
      boolean unsure = offer.kind() == Choice.Kind.FILE || offer.kind() == Choice.Kind.TEXT;
      new EveryMatrix(walk, whole, pattern, wanted, unsure, taken ? offer.matrices() : 0)
          .enter(offer, reader, false);
    }
  }

  private boolean mayLieWithin(Choice.Offer<?> offer, String whole) {
    if (pattern == null) {
      return offer.kind() == Choice.Kind.FILE;
    }
    Shape shape = offer.shape();
    boolean mayBeStack = shape == null ? offer.kind() == Choice.Kind.ARRAY : shape.isStack();
    return pattern.canFollow(whole)
        && (offer.kind() == Choice.Kind.FILE || (mayBeStack && pattern.canTellSlices()));
  }

  /** A part of a kind that is not read is a failure only if the user has named it. */
  private <T> void enter(Choice.Offer<T> offer, PartReader<T> reader, boolean named) {
    ReadingMeter.stopIfInterrupted();
    try {
      reader.read(offer.part(), this);
    } catch (Failure failure) {
      if (named || !failure.isForeign()) {
        walk.fail(name, failure);
      } else if (takesAll()) {
        walk.passOver(name);
      }
    } catch (IOException cause) {
      fail(name, cause);
    }
  }

  @Override
  public void array(Shape shape, Slices slices) throws IOException {
    if (shape.matrices() == 0) {
      if (takesAll()) {
        walk.passOver(shape);
      }
    } else if (shape.isStack()) {
      stack(shape, slices);
    } else {
      matrix(
          reading -> {
            slices.seek(0);
            slices.read(reading);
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
    long end = wanted == null ? shape.matrices() : first + 1;
    expect(pattern == null ? end - first : 0);
    MatrixReader reader = slices::read;
    for (long slice = first; slice < end; slice++) {
      ReadingMeter.stopIfInterrupted();
      slices.seek(slice);
      String whole = name.concat(shape.suffix(slice));
      if (pattern == null || pattern.matches(whole)) {
        take(whole, reader);
      }
    }
    slices.finish();
  }

  @Override
  public void matrix(MatrixReader reader) {
    if (takesAll()) {
      expect(1);
      take(name, reader);
    }
  }

  private void take(String whole, MatrixReader reader) {
    try {
      walk.take(whole, reader);
    } catch (Failure failure) {
      walk.fail(whole, failure);
    } catch (IOException cause) {
      fail(whole, cause);
    }
  }

  private void fail(String whole, IOException cause) {
    ReadingMeter.stopIfInterrupted();
    walk.fail(whole, Failure.of(cause));
  }

  private void expect(long count) {
    if (count > expected) {
      walk.expect(count - expected);
    }
  }
}
