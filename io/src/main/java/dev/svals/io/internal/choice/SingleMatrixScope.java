package dev.svals.io.internal.choice;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;

/** The scope of a single run: the matrix that the user names, or else the only likely one. */
public final class SingleMatrixScope implements Scope {
  private final ReadContext context;

  /** The name of the part that has been reached. */
  private String name = "";

  /** Reads the chosen matrix into this context. */
  public SingleMatrixScope(ReadContext context) {
    this.context = context;
  }

  @Override
  public Hints hints() {
    return context.hints();
  }

  @Override
  public boolean isOptional() {
    return false;
  }

  @Override
  public boolean seeksName() {
    return hints().variable != null;
  }

  @Override
  public <T> void parts(PartList<T> choice, PartReader<T> reader) throws IOException {
    PartList.Offer<T> chosen = choice.choose(context);
    name = PartList.join(name, chosen.name());
    reader.read(chosen.part().get(), this);
  }

  @Override
  public void array(Shape shape, Slices slices) throws IOException {
    long slice = 0;
    if (shape.isStack() && shape.entries() > 0) {
      slice = chooseSlice(shape);
    } else {
      requireNoChoice();
    }
    shape.requireEntries();
    slices.seek(slice);
    slices.read(context);
    slices.finish();
  }

  private long chooseSlice(Shape shape) {
    String wanted = hints().variable;
    long slice = wanted == null ? -1 : shape.slice(wanted);
    if (slice >= 0) {
      hints().variable = null;
      return slice;
    }
    Message choices = Message.of(Setting.VARIABLE, " can choose " + shape.range(name));
    throw new Failure(
        wanted == null
            ? Message.of(
                "the array has "
                    + shape.axes()
                    + " dimensions, with the shape "
                    + shape
                    + ", but a matrix has two; ",
                Setting.EACH,
                " takes all its slices, and ",
                choices)
            : Message.of(
                "there is no slice " + Failure.quote(wanted) + " in the " + shape + " array; ",
                choices));
  }

  @Override
  public void matrix(MatrixReader reader) throws IOException {
    requireNoChoice();
    reader.read(context);
  }

  private void requireNoChoice() {
    String wanted = hints().variable;
    // A file without parts only gets a note, unless a slice is asked for.
    if (wanted != null && (!name.isEmpty() || Shape.suffixAt(wanted) == 0)) {
      throw new Failure(
          Shape.suffixAt(wanted) == 0
              ? Message.of(
                  "there is no slice "
                      + Failure.quote(wanted)
                      + ": "
                      + (name.isEmpty() ? "this" : name)
                      + " is no stack of matrices")
              : Message.of(
                  Setting.VARIABLE,
                  " chooses from a MATLAB .mat file, an .npz, a workbook, an archive, HDF5 or"
                      + " safetensors, and this is none"));
    }
  }
}
