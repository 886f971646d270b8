package dev.svals.cli.internal.options;

import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;

/**
 * Refuses mistyped options that the parser would take for an option and a value, or for a value.
 */
final class Slips {
  private Slips() {}

  /** Throws at the first word that starts with a dash and is neither an option nor a value. */
  static void refuse(String[] words, Options known) {
    for (int k = 0; k < words.length && !words[k].equals("--"); k++) {
      String word = words[k];
      if (word.startsWith("-") && word.length() > 1) {
        Option option = known.getOption(nameIn(word));
        if (option == null) {
          throw new UsageException("unknown option " + word + suggestion(word, known));
        }
        if (option.hasArg()
            && !word.contains("=")
            && ++k < words.length
            && isLikeOption(words[k])) {
          throw new UsageException(
              word
                  + " needs a value, and "
                  + words[k]
                  + " looks like an option"
                  + suggestion(words[k], known)
                  + "; if it is the value, write "
                  + word
                  + "="
                  + words[k]);
        }
      }
    }
  }

  private static boolean isLikeOption(String word) {
    return word.length() > 1
        && word.charAt(0) == '-'
        && (word.charAt(1) == '-' || Character.isLetter(word.charAt(1)));
  }

  private static String nameIn(String word) {
    int end = word.indexOf('=');
    return word.substring(word.startsWith("--") ? 2 : 1, end < 0 ? word.length() : end);
  }

  /**
   * Names the nearest other option: within two edits, or one that extends the word or starts it.
   */
  private static String suggestion(String word, Options known) {
    String typed = nameIn(word).toLowerCase(Locale.ROOT);
    String best = "";
    int least = 4;
    for (Option option : known.getOptions()) {
      String name = option.getLongOpt();
      int edits = distance(typed, name);
      boolean prefix = typed.length() > 1 && (typed.startsWith(name) || name.startsWith(typed));
      int cost = edits <= Math.min(2, typed.length() / 2) ? 2 * edits - 1 : 4;
      cost = prefix ? Math.min(cost, 2) : cost;
      if (cost < least) {
        best = name;
        least = cost;
      }
    }
    return best.isEmpty() || word.equals("--" + best) ? "" : " (did you mean --" + best + "?)";
  }

  /** Returns the Levenshtein distance. */
  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 0; i < one.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < other.length(); j++) {
        int replaced = diagonal + (one.charAt(i) == other.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[other.length()];
  }
}
