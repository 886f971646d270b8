package dev.svals.io.internal.files;

import dev.svals.io.internal.bytes.Archive;
import dev.svals.io.internal.choice.PartList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells from their names what the members of an archive may hold. */
final class MemberNames {
  /**
   * What a name suggests, the likeliest first. Only members of the likeliest category present are
   * read without being named.
   */
  private enum Category {
    DATA,
    SOURCE,
    /** A hidden file, or one whose name only starts like a README or a licence. */
    AUXILIARY,
    DOCUMENT
  }

  private static final String NOTICE = "(?:readme|licen[cs]e|copying)";
  private static final String PACKED = "(?:\\.(?:gz|bz2|xz))?$";

  /** The metadata files that macOS adds to an archive. */
  private static final Pattern METADATA =
      Pattern.compile("(?s)(?:^|/)(?:__MACOSX/|\\._[^/]*+$|\\.DS_Store$)");

  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?i)(?:^|/)" + NOTICE + "(?:\\.(?:txt|md|rst))?$|\\.(?:pdf|png|jpe?g|html?)$");
  private static final Pattern AUXILIARY =
      Pattern.compile("(?i)(?:^|/)(?:\\.|" + NOTICE + ")[^/]*+$");

  /** Source code and settings, such as those beside the weights of a Keras model. */
  private static final Pattern SOURCE =
      Pattern.compile("(?i)\\.(?:xml|ya?ml|toml|py|ipynb|sh)$|(?:^|/)(?:config|metadata)\\.json$");

  private static final Pattern ARRAY =
      Pattern.compile("(?i)\\.(?:csv|tsv|dat|mtx|npy|arff|svm)" + PACKED);
  private static final Pattern TEXT = Pattern.compile("(?i)\\.(?:txt|md|json)" + PACKED);
  private static final Pattern COLLECTION = Pattern.compile("(?s)(?:^|/)([^/]++)/\\1\\.mtx$");

  private MemberNames() {}

  /** Lists the members by their indices. The matrix of a SuiteSparse download is preferred. */
  static PartList<Integer> of(Archive archive) {
    List<String> names = archive.names();
    Category best =
        names.stream()
            .filter(name -> !METADATA.matcher(name).find())
            .map(MemberNames::category)
            .min(Category::compareTo)
            .orElse(Category.DATA);
    PartList<Integer> members = PartList.ofFiles();
    for (int place = 0; place < names.size(); place++) {
      String name = names.get(place);
      if (!METADATA.matcher(name).find()) {
        Category category = category(name);
        members.offer(
            name,
            place,
            kind(name, category, best),
            category == best && category != Category.DOCUMENT);
      }
      if (COLLECTION.matcher(name).find()) {
        members.prefer(name);
      }
    }
    archive.links().forEach(name -> members.mention("the link", name));
    return members;
  }

  private static Category category(String name) {
    if (DOCUMENT.matcher(name).find()) {
      return Category.DOCUMENT;
    }
    if (AUXILIARY.matcher(name).find()) {
      return Category.AUXILIARY;
    }
    return SOURCE.matcher(name).find() ? Category.SOURCE : Category.DATA;
  }

  private static PartList.Kind kind(String name, Category category, Category best) {
    if (category == Category.DOCUMENT || (SOURCE.matcher(name).find() && category != best)) {
      return PartList.Kind.OTHER;
    }
    if (ARRAY.matcher(name).find()) {
      return PartList.Kind.ARRAY;
    }
    return TEXT.matcher(name).find() ? PartList.Kind.TEXT : PartList.Kind.FILE;
  }
}
