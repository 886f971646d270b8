package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A random matrix in a random table is read as that matrix, or a message names the doubt. */
class RandomTableTest {
  private static final String[] WORDS = {
    "cat", "Sample", "g7", "x_1", "Größe", "2024-03-01", "B12x"
  };
  private static final String[] ODD_WORDS = {
    "%", "``", "!", "//", "#", "#tag", "NA", "1999", "-", "''"
  };
  private static final Pattern DOUBT =
      Pattern.compile("ReadHints.with(Header|Labels|Comments|Separator|Decimal|Dropped)");

  @TempDir Path folder;

  private static String pick(String[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }

  private static List<String> names(int labels, int columns) {
    List<String> names =
        new ArrayList<>(labels == 0 ? List.of() : List.of(labels == 3 ? "id" : "name"));
    IntStream.range(0, columns).forEach(j -> names.add("col" + j));
    return names;
  }

  /** Writes the rows, with labels of one kind: none, words, any tokens, or numbers under "id". */
  private static String table(double[][] rows, Random random) {
    String separator = pick(new String[] {",", ";", "\t", " ", "|", ", "}, random);
    boolean comma = separator.equals(";") && random.nextBoolean();
    int labels = random.nextInt(4);
    boolean textLast = random.nextInt(5) == 0 && rows.length > 1;
    StringBuilder text = new StringBuilder();
    text.append(
        pick(
            new String[] {
              "", "", "# made today\n", "% by hand, 3 times\n", "Results of the run\n\n"
            },
            random));
    if (labels == 3 || random.nextBoolean()) {
      text.append(String.join(separator, names(labels, rows[0].length + (textLast ? 1 : 0))))
          .append('\n');
    }
    for (int i = 0; i < rows.length; i++) {
      List<String> cells = new ArrayList<>();
      if (labels > 0) {
        boolean odd = labels == 2 && i > 1 && i % 3 == 0;
        cells.add(
            labels == 3 ? "" + random.nextInt(99_999) : pick(odd ? ODD_WORDS : WORDS, random));
      }
      Arrays.stream(rows[i])
          .forEach(
              x ->
                  cells.add(
                      String.valueOf(x).replaceAll("\\.0$", "").replace('.', comma ? ',' : '.')));
      if (textLast) {
        cells.add(pick(WORDS, random));
      }
      text.append(String.join(separator, cells))
          .append(random.nextInt(15) == 0 ? "\n# checked up to here\n" : "\n");
    }
    return text.toString();
  }

  @Test
  void noTableIsMisreadWithoutAWord() throws IOException {
    int count = Integer.getInteger("stress.count", 3000);
    int exact = 0;
    for (int seed = 0; seed < count; seed++) {
      Random random = new Random(seed * 7919L);
      double unit = random.nextBoolean() ? 1 : 4;
      double[][] rows = new double[1 + random.nextInt(9)][1 + random.nextInt(5)];
      Arrays.stream(rows)
          .forEach(row -> Arrays.setAll(row, j -> (random.nextInt(4000) - 999) / unit));
      String text = table(rows, random);
      List<String> said = new ArrayList<>();
      List<double[]> read = new ArrayList<>();
      try {
        MatrixFiles.forEachRow(
            Files.writeString(folder.resolve("t"), text),
            ReadHints.none().withNotes(said::add),
            read::add);
      } catch (IOException refusal) {
        read.clear();
        said.add(refusal.getMessage());
      }
      boolean right = Arrays.deepEquals(rows, read.toArray());
      exact += right ? 1 : 0;
      assertTrue(
          right || DOUBT.matcher(said.toString()).find(),
          "seed " + seed + ": " + said + "\n" + text);
    }
    assertTrue(exact > 0.9 * count, "only " + exact + " tables were read exactly");
  }
}
