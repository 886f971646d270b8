package dev.svals.io.internal.hdf5;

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

  /** Returns what a dataset is whose header the library has refused, or else throws the refusal. */
  static String describe(HdfException refusal) {
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      if (isThrownIn(cause, AttributeMessage.class)) {
        break; // it may be a matrix or a group
      }
      // The library keeps each side in an int.
      if (cause instanceof ArithmeticException && isThrownIn(cause, DataSpace.class)) {
        return "the overlong dataset";
      }
      if (cause instanceof UnsupportedHdfException || isThrownIn(cause, DataType.class)) {
        return "the dataset";
      }
    }
    throw refusal;
  }

  private static boolean isThrownIn(Throwable fault, Class<?> parser) {
    return Arrays.stream(fault.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(parser.getName()));
  }
}
