package dev.svals.io.internal.hdf5;

import dev.svals.io.internal.choice.Choice;
import dev.svals.io.internal.limits.Failure;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpace;
import java.util.Arrays;

/**
 * Tells a dataset of a kind that is not read from damage. jHDF has one exception for both, so only
 * the place where it was thrown shows which.
 */
final class UnreadHeader {
  private UnreadHeader() {}

  /**
   * Enters a dataset whose header the library has refused, or else throws the refusal. One whose
   * storage alone is not read is a matrix, and fails.
   */
  static void enter(Choice<?> datasets, String name, HdfException refusal) {
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      if (isThrownIn(cause, AttributeMessage.class)) {
        break; // it may be a matrix or a group
      }
      // The library keeps each side in an int.
      if (cause instanceof ArithmeticException && isThrownIn(cause, DataSpace.class)) {
        datasets.passOver("the overlong dataset", name);
        return;
      }
      if (isThrownIn(cause, DataType.class)) {
        datasets.passOver("the dataset", name);
        return;
      }
      if (cause instanceof UnsupportedHdfException) {
        Failure failure =
            new Failure("cannot read this layout of HDF5 (" + cause.getMessage() + ")");
        datasets.offerDamaged(name, Choice.Kind.MATRIX, failure);
        return;
      }
    }
    throw refusal;
  }

  private static boolean isThrownIn(Throwable fault, Class<?> parser) {
    return Arrays.stream(fault.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(parser.getName()));
  }
}
