package dev.svals.io;

import static dev.svals.io.Containers.doubles;
import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.join;
import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The weights of models. Headers are written here with ' for the quote. */
class SafetensorsTest extends WalkCase {
  private static byte[] model(String header, Object data) {
    byte[] json = Containers.bytes(header.replace('\'', '"'));
    return join(ints(json.length, 0), json, data);
  }

  private static String tensor(String name, String type, String shape, long start, long end) {
    return "'%s':{'dtype':'%s','shape':[%s],'data_offsets':[%d,%d]}"
        .formatted(name, type, shape, start, end);
  }

  private static byte[] single(String type, String shape, byte[] data) {
    return model("{" + tensor("w", type, shape, 0, data.length) + "}", data);
  }

  private static byte[] layers() {
    return model(
        "{'__metadata__':{'format':'pt'},"
            + String.join(
                ",",
                tensor("late", "F64", "3,1,2", 16, 64),
                tensor("bias", "I32", "1", 8, 12),
                tensor("small", "F8_E4M3", "2,2", 12, 16),
                tensor("none", "F32", "0,2", 8, 8),
                tensor("caf\\u00e9", "I32", "1,2", 0, 8))
            + "}  ",
        join(ints(7, 8, 9, 0), doubles(MATRIX)));
  }

  @Test
  void tensorsComeInTheOrderOfTheirDataAsTheFirstAxisByTheRest() throws IOException {
    for (byte[] file : List.of(layers(), packed("gz", layers()))) {
      assertEquals("café late", walk(file, NONE));
      assertHas(note(), "1 scalar, 1 empty array", "the F8_E4M3 tensor small");
      assertEachIsChosenByItsName();
    }
    assertEquals(3, MatrixFiles.read(write(layers()), NONE.withVariable("late")).getNumRows());
    assertRead(
        MATRIX, zip("m.safetensors", layers(), "config.json", "{}"), NONE.withVariable("late"));
    assertRefused(layers(), NONE, "several tensors", "café, late");
    assertRefused(layers(), NONE.withVariable("small"), "F8_E4M3 tensor small is not read");
  }

  @Test
  void theOnlyMatrixNeedsNoName() throws IOException {
    String header =
        "{" + tensor("bias", "I32", "2", 0, 8) + "," + tensor("w", "F64", "3,2", 8, 56) + "}";
    assertNoted(model(header, join(ints(7, 8), doubles(MATRIX))), NONE, "skipped bias");
  }

  @ParameterizedTest
  @CsvSource({
    "I8,1,-1",
    "I16,2,-1",
    "I32,4,-1",
    "I64,8,-1",
    "U8,1,255",
    "U16,2,65535",
    "U32,4,4294967295",
    "U64,8,18446744073709551615"
  })
  void integersHaveTheirSign(String type, int bytes, double allOnes) throws IOException {
    byte[] data = new byte[2 * bytes];
    Arrays.fill(data, 0, bytes, (byte) -1);
    data[bytes] = 1;
    assertRead(new double[] {allOnes, 1}, single(type, "1,2", data), NONE);
  }

  /**
   * Consecutive patterns are a step apart, and the step doubles with each binade after the second.
   */
  @ParameterizedTest
  @CsvSource({"F16,1024,31744,-24", "BF16,128,32640,-133"})
  void everyNumberOfAHalfTypeIsExact(String type, int binade, int infinity, int least)
      throws IOException {
    ByteBuffer data = ByteBuffer.allocate(4 * infinity).order(ByteOrder.LITTLE_ENDIAN);
    double[] expected = new double[2 * infinity];
    double step = Math.scalb(1.0, least);
    double value = 0;
    for (int bits = 0; bits < infinity; bits++) {
      data.putChar((char) bits).putChar((char) (bits | 0x8000));
      expected[2 * bits] = value;
      expected[2 * bits + 1] = -value;
      step *= bits > binade && bits % binade == 0 ? 2 : 1;
      value += step;
    }
    assertRead(expected, single(type, infinity + ",2", data.array()), NONE);
    assertRefused(
        single(type, "1,2", ints((infinity | 0x8000) << 16)), NONE, "column 2: -Infinity");
    assertRefused(single(type, "1,2", ints(infinity + 1)), NONE, "column 1: NaN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'b':{'dtype':'I32','shape':[1,2],'data_offsets':[4,12]} | 'a' and 'b' overlap",
        "'b':{'dtype':'I32','shape':[1,3],'data_offsets':[8,20]} | 'b' lie past its end",
        "'b':{'dtype':'I32','shape':[1,1],'data_offsets':[8,16]} | does not fit its shape",
        "'b':{'dtype':'U8','shape':[4294967296,4294967296],'data_offsets':[8,8]} | does not fit its"
            + " shape",
        "'b':{'dtype':'I32','shape':[1,2],'data_offsets':[16,8]} | not a start and an end",
        "'b':{'dtype':'I32','shape':[-1,-2],'data_offsets':[8,16]} | whole numbers",
        "'b':{'dtype':'I32','shape':[1.5],'data_offsets':[8,16]} | malformed at or after 'b'",
        "'a':{'dtype':'I32','shape':[1,2],'data_offsets':[8,16]} | 'a' twice",
        "'b':{'dtype':'I32','dtype':'F32','shape':[1,2],'data_offsets':[8,16]} | dtype twice",
        "'b':{'dtype':'I32','shape':[1,2]} | lacks data_offsets",
        "'__metadata__':{}}{ | malformed",
        "'b':7 | malformed"
      })
  void aDamagedHeaderIsRefusedBeforeAnyTensor(String second, String words) throws IOException {
    assertHas(
        attempt(
            model("{" + tensor("a", "I32", "1,2", 0, 8) + "," + second + "}", ints(1, 2, 3, 4)),
            NONE),
        words);
    assertEquals("", names());
  }

  @Test
  void aHeaderMustFitItsLimitAndItsFile() throws IOException {
    String json = "{\"a\":{\"dtype\":\"F32\"}}";
    assertRefused(join(ints(100_000_001, 0), json), NONE, "limit is 100000000");
    assertRefused(join(ints(-1, -1), json), NONE, "18446744073709551615");
    assertRefused(join(ints(99_000_000, 0), json), NONE, "truncated");
  }

  @Test
  void aStreamIsHeldToItsEndAndItsChecksum() throws IOException {
    ReadHints first = NONE.withVariable("café");
    assertRefused(packed("gz", Arrays.copyOf(layers(), layers().length - 1)), first, "truncated");
    byte[] file = packed("gz", layers());
    file[file.length - 6] ^= 1;
    assertRefused(file, first, "checksum");
  }

  @Test
  void anyByteButZeroIsTrue() throws IOException {
    assertRead(new double[] {1, 0, 1, 1}, single("BOOL", "2,2", new byte[] {-1, 0, 1, 2}), NONE);
  }

  @Test
  void aScaleIsNotGuessedInPlaceOfItsLargerTensor() throws IOException {
    String scale = tensor("scale", "F64", "3,2", 0, 48);
    String weight = tensor("w", "F8_E4M3", "6,4", 48, 72);
    byte[] file = model("{" + scale + "," + weight + "}", join(doubles(MATRIX), new byte[24]));
    assertRefused(file, NONE, "F8_E4M3 tensor w", "not supported", "can choose scale");
    assertRead(MATRIX, file, NONE.withVariable("scale"));
  }
}
