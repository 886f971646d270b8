package dev.svals.io.internal.archive;

import dev.svals.io.internal.choice.Choice;
import java.util.List;
import java.util.regex.Pattern;

/** Tells from their names what the members of an archive may hold. */
public final class MemberNames {
  /** What a name suggests, the likeliest first. Of these, only the first that occurs is guessed. */
  private enum Look {
    DATA,
    SOURCE,
    /** It is hidden, or only starts like a README or a licence. */
    ASIDE,
    DOCUMENT
  }

  private static final String NOTICE = "(?:readme|licen[cs]e|copying)";
  private static final String PACKED = "(?:\\.(?:gz|bz2|xz))?$";

  /** What macOS adds to an archive is none of the user's files. */
  private static final Pattern METADATA =
      Pattern.compile("(?s)(?:^|/)(?:__MACOSX/|\\._[^/]*+$|\\.DS_Store$)");

  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?i)(?:^|/)" + NOTICE + "(?:\\.(?:txt|md|rst))?$|\\.(?:pdf|png|jpe?g|html?)$");
  private static final Pattern ASIDE = Pattern.compile("(?i)(?:^|/)(?:\\.|" + NOTICE + ")[^/]*+$");
  private static final Pattern SOURCE = Pattern.compile("(?i)\\.(?:xml|ya?ml|toml|py|ipynb|sh)$");
  private static final Pattern ARRAY =
      Pattern.compile("(?i)\\.(?:csv|tsv|dat|mtx|npy|arff|svm)" + PACKED);
  private static final Pattern TEXT = Pattern.compile("(?i)\\.(?:txt|md|json)" + PACKED);
  private static final Pattern COLLECTION = Pattern.compile("(?s)(?:^|/)([^/]++)/\\1\\.mtx$");

  private MemberNames() {}

  /** Lists them by their places. The matrix of a SuiteSparse download is preferred. */
  public static Choice<Integer> of(Archive archive) {
    List<String> names = archive.names();
    Look best =
        names.stream()
            .filter(name -> !METADATA.matcher(name).find())
            .map(MemberNames::look)
            .min(Look::compareTo)
            .orElse(Look.DATA);
    Choice<Integer> members = Choice.ofFiles();
    for (int place = 0; place < names.size(); place++) {
      String name = names.get(place);
      if (!METADATA.matcher(name).find()) {
        Look look = look(name);
        members.offer(name, place, kind(name, look, best), look == best && look != Look.DOCUMENT);
      }
      if (COLLECTION.matcher(name).find()) {
        members.prefer(name);
      }
    }
    archive.links().forEach(name -> members.mention("the link", name));
    return members;
  }

  private static Look look(String name) {
    if (DOCUMENT.matcher(name).find()) {
      return Look.DOCUMENT;
    }
    if (ASIDE.matcher(name).find()) {
      return Look.ASIDE;
    }
    return SOURCE.matcher(name).find() ? Look.SOURCE : Look.DATA;
  }

  private static Choice.Kind kind(String name, Look look, Look best) {
    if (look == Look.DOCUMENT || (SOURCE.matcher(name).find() && look != best)) {
      return Choice.Kind.OTHER;
    }
    if (ARRAY.matcher(name).find()) {
      return Choice.Kind.ARRAY;
    }
    return TEXT.matcher(name).find() ? Choice.Kind.TEXT : Choice.Kind.FILE;
  }
}
