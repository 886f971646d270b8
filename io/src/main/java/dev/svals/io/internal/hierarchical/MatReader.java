package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Finds the arrays of a MATLAB level 5 file, and has them read. */
public final class MatReader {
  /** The checksum of a variable without a matrix is verified if it has at most this many bytes. */
  private static final int CHECKED_BYTES = 1 << 20;

  private final PartList<MatArray> variables = PartList.of("the .mat file", "matrices");

  /** How many of the arrays so far hold a matrix. */
  private int matrices;

  private MatReader() {}

  /** Returns whether a file with these first bytes is of level 5. */
  public static boolean recognises(String start) {
    return start.startsWith("MATLAB 5.0 MAT-file")
        || start.startsWith("\0\1IM", MatFile.HEADER_LENGTH - 4)
        || start.startsWith("\1\0MI", MatFile.HEADER_LENGTH - 4);
  }

  /** Reads the file at a path. */
  public static void read(Path path, Scope scope) throws IOException {
    try (MatFile file = new MatFile(path)) {
      scope.parts(new MatReader().list(file), (array, inner) -> read(file, array, inner));
    }
  }

  private static void read(MatFile file, MatArray array, Scope scope) throws IOException {
    if (MatArray.kind(array.flags()) == MatArray.SPARSE) {
      scope.matrix(context -> MatSparseArrays.read(file, array, context));
    } else {
      scope.array(array.shape(), MatDenseArrays.of(file, array));
    }
  }

  /**
   * Lists the variables. After a damaged one it goes on, if its length leads to another variable.
   */
  private PartList<MatArray> list(MatFile file) throws IOException {
    boolean sound = true;
    long start = MatFile.HEADER_LENGTH;
    for (int number = 1; start < file.size(); number++) {
      long end = file.size();
      try {
        MatStream variable = file.at(start, 0, false);
        if (!sound && !variable.isVariable()) {
          break;
        }
        end = variable.end();
        listVariable(variable);
        sound = true;
      } catch (Failure
          | IOException
          | IndexOutOfBoundsException
          | IllegalArgumentException damage) {
        ReadingMeter.stopIfInterrupted();
        variables.offerDamaged("variable " + number, PartList.Kind.LOST, failure(damage));
        sound = false;
      }
      start = end;
    }
    return variables;
  }

  private static Failure failure(Exception damage) {
    return damage instanceof IOException unread
        ? Failure.of(unread)
        : damage instanceof Failure clear ? clear : MatFile.damaged();
  }

  /**
   * Lists one variable. If it has no matrix, its checksum is verified, since damage can disguise
   * one.
   */
  private void listVariable(MatStream variable) throws IOException {
    int before = matrices;
    list(variable, variable.open(), "", 0);
    if (matrices == before && variable.end() - variable.start() <= CHECKED_BYTES) {
      variable.verify();
    }
  }

  /** Offers the matrices in the array that has just been opened, which may be a struct's field. */
  private void list(MatStream in, MatStream.Tag tag, String field, int depth) throws IOException {
    if (!tag.isArray() || tag.isEmpty()) {
      throw MatFile.damaged();
    }
    int flags = in.next().data().getInt(0);
    int kind = MatArray.kind(flags);
    if (kind == MatArray.OPAQUE) {
      variables.passOver("the object", field + in.next().text());
      return;
    }
    Shape shape = shape(in.next().data());
    String name = field + in.next().text();
    if (name.isEmpty()) {
      if (kind == MatArray.UINT8 && shape.matrices() == 0) {
        return; // MATLAB's subsystem data for objects
      }
      throw MatFile.damaged();
    }
    if (kind >= MatArray.SPARSE && kind <= MatArray.LAST_NUMERIC) {
      offer(in, name, new MatArray(in.start(), tag, in.position(), flags, shape));
    } else if (kind == MatArray.STRUCT && shape.entries() == 1 && depth < Limits.NESTING) {
      listFields(in, tag.end(), name, depth);
    } else if (kind == MatArray.TEXT) {
      variables.mention("the text", name);
    } else {
      variables.passOver(
          kind == MatArray.CELL
              ? "the cell array"
              : kind == MatArray.STRUCT ? "the struct array" : "the object",
          name);
    }
  }

  private void offer(MatStream in, String name, MatArray array) throws IOException {
    Shape shape = array.shape();
    if (shape.matrices() > 0) {
      matrices++;
    } else if (MatArray.kind(array.flags()) != MatArray.SPARSE
        && array.data() < array.tag().end()) {
      MatDenseArrays.requireFit(in, array);
    }
    variables.offer(name, array, shape, shape.entries() > 1);
  }

  private static Shape shape(ByteBuffer data) {
    long[] sides = new long[Math.max(2, data.limit() / Integer.BYTES)];
    for (int k = 0; k < sides.length; k++) {
      sides[k] = data.getInt(k * Integer.BYTES);
      if (sides[k] < 0) {
        throw MatFile.damaged();
      }
    }
    return Shape.ofPages(sides);
  }

  private void listFields(MatStream in, long end, String struct, int depth) throws IOException {
    int length = Math.max(1, in.next().data().getInt(0));
    ByteBuffer names = in.next().data();
    long next = in.position();
    List<String> fields = new ArrayList<>();
    for (int at = 0; at + length <= names.limit(); at += length) {
      String padded = StandardCharsets.UTF_8.decode(names.slice(at, length)) + "\0";
      fields.add(padded.substring(0, padded.indexOf('\0')));
      in.reach(next);
      MatStream.Tag field = in.open();
      // A field that was never set is an array without any data.
      if (!field.isArray() || !field.isEmpty()) {
        list(in, field, struct + "." + fields.get(fields.size() - 1), depth + 1);
      }
      next = MatElement.padded(field.end());
    }
    if (next + MatElement.TAG < end) {
      throw MatFile.damaged(); // it has more fields than names
    }
    preferProblem(variables, struct, fields);
  }

  /** The SuiteSparse collection keeps its matrix in the field A of a struct. */
  static void preferProblem(PartList<?> variables, String struct, Collection<String> fields) {
    if (struct.equals("Problem") || fields.containsAll(List.of("name", "id"))) {
      variables.prefer(struct + ".A");
    }
  }
}
