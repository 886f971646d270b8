package dev.svals.io.internal.command;

import dev.svals.io.internal.write.MatrixWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The places that the options of one run write to. No file changes until all are complete. */
public final class Outputs {
  /** The endings from which a reader would expect a format. */
  private static final List<String> ENDINGS =
      List.of(
          "csv tsv json xml html npy npz mtx mat h5 hdf5 nc xlsx xls ods arff parquet feather pkl rds rdata gz bz2 xz zst zip tar svg svgz png jpg jpeg gif bmp tif tiff webp pdf eps ps"
              .split(" "));

  private final Map<String, Destination> places = new LinkedHashMap<>();
  private final Map<String, Document> documents = new LinkedHashMap<>();

  /** Adds the place of an option, and returns an earlier option that has it already, if any. */
  public @Nullable String add(String option, Destination place) {
    for (Map.Entry<String, Destination> other : places.entrySet()) {
      if (other.getValue().isSameAs(place)) {
        return other.getKey();
      }
    }
    places.put(option, place);
    return null;
  }

  /** Sets what goes to the place of an option. */
  public void put(String option, Document document) {
    documents.put(option, document);
  }

  /** Returns a note if a file's name promises another format than it gets, and else null. */
  public static @Nullable String misnamed(String file, String format) {
    String ending = file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return file.contains(".") && ENDINGS.contains(ending) && !ending.equalsIgnoreCase(format)
        ? file + " is written as " + format + ", whatever its name says"
        : null;
  }

  /** As {@link #misnamed(String, String)}, for the file of a matrix. */
  public static @Nullable String misnamed(String file) {
    return misnamed(file, MatrixWriter.formatOf(file));
  }

  /** Writes every document. */
  public void write() {
    boolean done = false;
    try {
      for (Map.Entry<String, Document> document : documents.entrySet()) {
        Objects.requireNonNull(places.get(document.getKey())).prepare(document.getValue());
      }
      for (int turn = 0; turn < Destination.TURNS; turn++) {
        for (Map.Entry<String, Document> document : documents.entrySet()) {
          Destination place = Objects.requireNonNull(places.get(document.getKey()));
          if (place.turn() == turn) {
            place.complete(document.getValue());
          }
        }
      }
      done = true;
    } finally {
      for (Destination place : places.values()) {
        place.close(done);
      }
    }
  }
}
