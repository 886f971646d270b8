package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines of row, column and value. Unless a test says otherwise, they list [1 0; 0 2.5; 3 4]. */
class TripletsTest extends FileCase {
  private static final ReadHints TRIPLETS = NONE.withTriplets(true);
  private static final double[] LISTED = {1, 0, 0, 2.5, 3, 4};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 1 4/0 0 1/1 1 2.5/2 0 3",
        "1,1,1/2,2.0,2.5/3,01,3/3e0,2,4",
        "9007199254740993,1,3/9007199254740993,2,4/9007199254740992,2,2.5/7,1,1",
        "10,2,4/1,1,1/9,2,2.5/10,1,3",
        "user,item,rating/ann,film 5,1/bo,\"Up, 2\",2.5/cy,film 5,3/cy,\"Up, 2\",4",
        "userId;movieId;r/1;7;1/2;8;2,5/3;7;3/3;8;4",
        ",i,j,x/0,1,1,1/1,2,2,2.5/2,3,1,3/3,3,2,4",
        "1::1::1::978/2::2::2.5::979/3::1::3::980/3::2::4::981"
      })
  void keysAreNumbersInOrderOrNamesAsTheyCome(String table) throws IOException {
    assertRead(LISTED, lines(table), TRIPLETS);
    assertInstanceOf(DMatrixSparseCSC.class, MatrixFiles.read(write(lines(table)), TRIPLETS));
  }

  @Test
  void whatIsLeftOutOrSummedIsNamed() throws IOException {
    String table = lines("u,i,r,time/1,1,1,88/2,2,2.5,89/3,1,3,90/3,2,1,91/5,1,NA,92/3,2,3,93");
    assertHas(
        assertRead(LISTED, table, TRIPLETS.withIncompleteRowsDropped(true)),
        "column 4 ('time')",
        "line 6",
        "the pair '3', '2'");
    assertRefused(table, TRIPLETS, "line 6, column 3");
    assertRefused(lines("1,2/3,4"), TRIPLETS, "three cells");
    assertRefused(lines("1::1::4::978/1::2::3::979"), NONE, "withTriplets");
    assertRefused(lines("1,2,3/,4,5"), TRIPLETS, "line 2, column 1");
  }

  @Test
  void keysThatMayBeMeantOtherwiseAreNamed() throws IOException {
    assertHas(
        assertRead(LISTED, lines("1,1,1/2,2,2.5/3,1,3/3,2,1/3.0,2,3"), TRIPLETS),
        "'3' and '3.0'",
        "the pair '3', '2'");
    assertHas(
        assertRead(LISTED, lines("1,x,1/NA,y,2.5/#tag,x,9/3,x,3/3,y,4"), TRIPLETS),
        "'NA' was read as a name",
        "shape of a row (line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,Up,4/b,Heat,3/c,Blade Runner,2049,5/d,Up,1",
        "1 1 4 88/2 2 3 89/3 5 90/4 1 2 91"
      })
  void aLineWhoseCellsMayHaveShiftedIsRefused(String table) throws IOException {
    assertRefused(lines(table), TRIPLETS, "line 3: the row has");
  }

  @Test
  void otherHintsSpeakOfTheFile() throws IOException {
    String table = lines("t,i,j,x/9,1,1,1/9,2,2,2.5/9,1,3,3/9,2,3,4");
    assertRead(LISTED, table, TRIPLETS.withDropped("t").withTransposed(true));
    assertRead(LISTED, table, TRIPLETS.withLabels(1).withTransposed(true));
  }
}
