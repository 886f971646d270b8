package dev.svals.io.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The places that the options of one run write to. No file changes until all are complete. */
public final class Outputs {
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

  /** Writes every document. */
  public void write() {
    try {
      for (Map.Entry<String, Document> document : documents.entrySet()) {
        Objects.requireNonNull(places.get(document.getKey())).prepare(document.getValue());
      }
      for (Map.Entry<String, Document> document : documents.entrySet()) {
        Objects.requireNonNull(places.get(document.getKey())).complete(document.getValue());
      }
    } finally {
      for (Destination place : places.values()) {
        place.discard();
      }
    }
  }
}
