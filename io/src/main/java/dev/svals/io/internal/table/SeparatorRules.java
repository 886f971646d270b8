package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.text.Separator;
import java.util.List;
import java.util.Objects;

/** Tells a table's separator from its first lines. */
final class SeparatorRules {
  private SeparatorRules() {}

  static Separator choose(Sample sample) {
    Hints hints = sample.hints();
    if (sample.sheet()) {
      return Separator.TAB;
    }
    for (Separator given : Separator.values()) {
      if (Objects.equals(hints.separator, given.symbol)) {
        return given;
      }
    }
    Separator best = Separator.SPACE;
    double bestScore = 0;
    for (Separator candidate : Separator.values()) {
      if (isPossible(candidate, sample)) {
        List<SampleRow> rows = sample.rows(candidate, SampleRow.FEW_CELLS);
        double score = hints.triplets ? countTriplets(rows) : score(rows, candidate);
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    if (best == Separator.COMMA) {
      requireCommasSeparate(sample.rows(best, SampleRow.FEW_CELLS), sample);
    }
    if (best != Separator.SPACE && bestScore > 0) {
      requireBlanksGroup(sample.rows(best, SampleRow.FEW_CELLS));
    }
    return best;
  }

  /** Refuses a lone column of cells like 10 200 300, which could as well be rows between bars. */
  private static void requireBlanksGroup(List<SampleRow> rows) {
    for (SampleRow row : rows) {
      String cell = row.text(row.indent());
      if (row.width() - row.indent() > 1) {
        return;
      }
      if (row.kind(row.indent()) == CellKind.NUMBER && cell.contains(" ")) {
        throw Failure.at(
            row.line(),
            Message.of(
                Failure.quote(cell) + " is ambiguous: say ",
                Setting.SEPARATOR_SPACE,
                " if blanks separate columns, or name the"
                    + " other separator if they group thousands"));
      }
    }
  }

  private static boolean isPossible(Separator separator, Sample sample) {
    return switch (separator) {
      case AUTO -> false;
      case COLONS -> sample.hints().triplets && sample.contains(':');
      case SPACE -> sample.contains(' ') || sample.contains('\t');
      case COMMA ->
          sample.contains(',')
              && (!Objects.equals(sample.hints().mark, ',') || sample.contains('"'));
      default -> sample.contains(separator.symbol);
    };
  }

  private static double countTriplets(List<SampleRow> rows) {
    return (double)
        rows.stream()
            .filter(row -> row.width() > 2 && row.kinds().lastIndexOf(CellKind.NUMBER) > 1)
            .count();
  }

  /** Scores a separator: the sum over the rows of the share of non-empty cells that are numbers. */
  private static double score(List<SampleRow> rows, Separator separator) {
    // Below the header a,b,c the line "u,film 5,4" is no label and a number between blanks.
    if (separator == Separator.SPACE
        && rows.size() > 1
        && isHeaderWithCommas(rows.get(0), rows.get(1))) {
      return 0;
    }
    double score = 0;
    for (SampleRow row : rows) {
      int numbers = row.count(CellKind.NUMBER);
      // Labels hold blanks and commas more often than anything else does.
      int labels =
          separator != Separator.SPACE
                  && separator != Separator.COMMA
                  && row.kind(0) == CellKind.WORD
              ? 1
              : 0;
      if (numbers > 0) {
        double share = numbers / (double) (row.kinds().size() - row.count(CellKind.EMPTY) - labels);
        score += row.width() > 1 ? share : share / 4;
      }
    }
    return score;
  }

  private static boolean isHeaderWithCommas(SampleRow top, SampleRow next) {
    int names = top.text(0).split(",", -1).length;
    return top.isText()
        && top.width() == 1
        && names > 2
        && next.kind(0) == CellKind.WORD
        && next.text(0).contains(",")
        && String.join(" ", next.cells()).split(",", -1).length == names;
  }

  /** Refuses a column of numbers like 1,234 or 1,05, which could as well be two columns. */
  private static void requireCommasSeparate(List<SampleRow> rows, Sample sample) {
    // One word right above the numbers may be the name of their one column.
    boolean titled =
        rows.get(0).isText()
            && rows.get(0).width() == 1
            && !rows.get(0).gapFollows()
            && !rows.get(0).text(0).contains(" ");
    List<SampleRow> body = rows.subList(titled ? 1 : 0, rows.size());
    boolean thousands = true;
    boolean decimals = true;
    boolean shortGroup = false;
    boolean leadingZero = false;
    for (SampleRow row : body) {
      String line = sample.line(row.line()).strip();
      if (row.width() > 3 || !(thousands || decimals)) {
        return;
      }
      thousands &= line.matches("[-+]?[1-9]\\d{0,2}(,\\d{3})*(\\.\\d+)?");
      decimals &= line.matches("[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?");
      shortGroup |= row.cells().get(0).length() < 3;
      leadingZero |= row.width() > 1 && row.cells().get(1).matches("0\\d+");
    }
    if ((thousands && (shortGroup || leadingZero)) || (decimals && (titled || leadingZero))) {
      SampleRow first = body.get(0);
      throw Failure.at(
          first.line(),
          Message.of(
              Failure.quote(String.join(",", first.cells())) + " is ambiguous: say ",
              Setting.SEPARATOR_COMMA,
              " if commas separate columns, ",
              Setting.DECIMAL_COMMA,
              " if they are decimal commas, or ",
              Setting.SPACE_AND_POINT,
              " if they group thousands"));
    }
  }
}
