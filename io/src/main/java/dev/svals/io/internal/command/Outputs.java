package dev.svals.io.internal.command;

import dev.svals.io.internal.files.MatrixWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The output destinations of one run. No file changes until all documents are complete. */
public final class Outputs {
  /** The extensions that suggest a file format. */
  private static final List<String> ENDINGS =
      List.of(
          "csv tsv json xml html npy npz mtx mat h5 hdf5 nc xlsx xls ods arff parquet feather pkl rds rdata gz bz2 xz zst zip tar svg svgz png jpg jpeg gif bmp tif tiff webp pdf eps ps"
              .split(" "));

  private final Map<String, Destination> destinations = new LinkedHashMap<>();
  private final Map<String, Document> documents = new LinkedHashMap<>();

  /** Adds an option's destination. Returns an earlier option with the same one, or null. */
  public @Nullable String add(String option, Destination destination) {
    for (Map.Entry<String, Destination> other : destinations.entrySet()) {
      if (other.getValue().isSameAs(destination)) {
        return other.getKey();
      }
    }
    destinations.put(option, destination);
    return null;
  }

  /** Sets the document that an option writes. */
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
        Objects.requireNonNull(destinations.get(document.getKey())).prepare(document.getValue());
      }
      for (int phase = 0; phase < Destination.COMMIT_PHASES; phase++) {
        for (Map.Entry<String, Document> document : documents.entrySet()) {
          Destination destination = Objects.requireNonNull(destinations.get(document.getKey()));
          if (destination.commitPhase() == phase) {
            destination.complete(document.getValue());
          }
        }
      }
      done = true;
    } finally {
      for (Destination destination : destinations.values()) {
        destination.close(done);
      }
    }
  }
}
