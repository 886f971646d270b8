package dev.svals.io.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule of the layout holds for one sample, and not for a sample that is nearly the same. */
class LayoutRulesTest {
  private static Sample sample(String text) {
    return new Sample(List.of(text.split("/", -1)), 0, false, new Hints());
  }

  private static List<SampleRow> rows(String text) {
    return sample(text).rows(SeparatorRules.choose(sample(text)), SampleRow.MOST_CELLS);
  }

  private static Layout layout(String text) {
    return Layout.of(sample(text), SeparatorRules.choose(sample(text)), rows(text));
  }

  private static NumericHeader firstRow(String text) {
    List<SampleRow> rows = rows(text);
    return new NumericHeader(
        rows.get(0), rows.subList(1, rows.size()), rows.get(1).width(), new Hints());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "TEXT => a,b/1,2/3,4 => a,2/1,2/3,4",
        "SIZE => 2 2/a 1 2/b 3 4 => 2 9/a 1 2/b 3 4",
        "NAMES_WITH_UNITS => 10 mg,20 mg/1,2/3,4 => 10 mg,20 mg/1 mg,2/3 mg,4",
        "TITLE => Results of run 3/1 2/3 4 => run 3/1 2/3 4"
      })
  void aRowIsAboveTheNumbers(Preamble.Rule rule, String holds, String fails) {
    assertTrue(layout(holds).preamble().holds(rule, 0));
    assertFalse(layout(fails).preamble().holds(rule, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "COUNTED => ,0,1/5,2,7/9,4,1 => ,0,2/5,2,7/9,4,1",
        "INDEX_NAME => id,3,8/5,2,7/9,4,1 => id,3,8/5.5,2,7/9,4,1",
        "ONE_SHORT => 4,5/a,2,7/b,4,1 => 4,5/3,2,7/8,4,1",
        "QUOTED => \"4\",\"5\"/2,7/4,1 => \"4\",\"5\"/\"2\",7/4,1",
        "EMPTY_CORNER => ,4,5/a,2,7/b,4,1 => ,4,5/3,2,7/8,4,1",
        "NAME_AND_YEARS => k,2001,2002/a,2,7/b,4,1 => k,2001,2002/a,2005,1990/b,1980,2020",
        "PIVOT => t,400,500/7,1,2/8,3,4 => t,4,5/7,1,2/8,3,4"
      })
  void aRowOfNumbersIsTheHeader(NumericHeader.Rule rule, String holds, String fails) {
    assertTrue(firstRow(holds).holds(rule));
    assertFalse(firstRow(fails).holds(rule));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "WORDS => a,1/b,2 => 3,1/4,2",
        "ONE_NAME_FEWER => a,b/7,1,2/8,3,4 => a b/7.5 1 2/8 3 4",
        "PIVOT => t,400,500/7,1,2/8,3,4 => t,u,v/7,1,2/8,3,4",
        "INDEX_NAME => id,a/7,1/8,3 => id,a/7.5,1/8,3",
        "QUOTED => \"7\",1/\"8\",3 => \"7\",\"1\"/\"8\",\"3\""
      })
  void theFirstColumnIsLabels(Columns.Rule rule, String holds, String fails) {
    assertTrue(layout(holds).columns().holds(rule));
    assertFalse(layout(fails).columns().holds(rule));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "1,5;2/3;4 => SEMICOLON => COMMA",
        "1,5 2/3 4 => SPACE => COMMA",
        "1.5,2/3,4 => COMMA => POINT",
        "1|2/3|4 => PIPE => AUTO",
        "user,item,n/u,film 5,4/v,film 6,3 => COMMA => AUTO"
      })
  void theSeparatorAndTheMarkAreThoseThatGiveNumbers(
      String text, Separator separator, Numbers.Mark mark) {
    assertEquals(separator, layout(text).separator());
    assertEquals(mark, layout(text).mark());
  }
}
