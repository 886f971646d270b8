package dev.svals.io.internal.files;

import dev.svals.io.internal.limits.Failure;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises formats that are not supported, and refuses each by name with advice. */
final class UnsupportedFormats {
  private static final String SAVE_TABLE = "; save the table as CSV or .npy";

  /** The magic bytes of each format, and its description with advice. */
  private static final String[][] SIGNATURES = {
    {"Octave-1-", "an Octave binary file; save it with save -v7"},
    {
      "\u00d0\u00cf\u0011\u00e0",
      "an Excel .xls workbook, or an encrypted one; save it as .xlsx or CSV"
    },
    {"PAR1", "a Parquet file; save it as CSV or .npy, or use the Spark job"},
    {"ARROW1", "an Arrow or Feather file" + SAVE_TABLE},
    {"SQLite format 3", "an SQLite database" + SAVE_TABLE},
    {"CDF\1", "a NetCDF file" + SAVE_TABLE},
    {"CDF\2", "a NetCDF file" + SAVE_TABLE},
    {"RDX", "an R data file" + SAVE_TABLE},
    {"X\n\0\0\0", "an R data file" + SAVE_TABLE},
    {"\u0080\2", "a Python pickle" + SAVE_TABLE},
    {"\u0080\3", "a Python pickle" + SAVE_TABLE},
    {"\u0080\4", "a Python pickle" + SAVE_TABLE},
    {"\u0080\5", "a Python pickle" + SAVE_TABLE},
    {"$FL2", "an SPSS file" + SAVE_TABLE},
    {"<stata_dta>", "a Stata file" + SAVE_TABLE},
    {"%PDF", "a PDF document; save the table as CSV"},
    {"\u0089PNG", "a PNG image; save its pixels as .npy"},
    {"\u00ff\u00d8\u00ff", "a JPEG image; save its pixels as .npy"},
    {"(\u00b5/\u00fd", "compressed with Zstandard; unpack it, or use gzip"},
    {"\4\"M\u0018", "compressed with LZ4; unpack it, or use gzip"},
    {"7z\u00bc\u00af", "a 7-Zip archive; unpack the matrix from it"},
    {"Rar!\u001a", "a RAR archive; unpack the matrix from it"},
  };

  private UnsupportedFormats() {}

  /** Refuses a file by its first bytes. */
  static void refuse(String start) {
    for (String[] format : SIGNATURES) {
      if (start.startsWith(format[0])) {
        throw named(format[1]);
      }
    }
    // A level 4 header is five small integers: type, rows, columns, a flag and the name's length.
    if (start.indexOf('\0') >= 0
        && Pattern.compile(
                "(?s)(?:[\0-4]\0\0\0.{8}[\0\1]\0{3}[\2-@]\0{3}|\0\0[\3\4].{9}\0{3}[\0\1]\0{3}[\2-@])[A-Za-z]")
            .matcher(start)
            .lookingAt()) {
      throw named("a MATLAB level 4 file (save -v4); save it with save -v7");
    }
  }

  /** Refuses a text by its first lines. */
  static void refuse(List<String> lines) {
    if (lines.size() > 3
        && lines.get(3).strip().startsWith("(")
        && lines.get(2).matches("(?i)[RCPIQ][SUHZR][AE]\\s+\\d+\\s+\\d+.*")) {
      throw named(
          "a Harwell-Boeing or Rutherford-Boeing file; use the Matrix Market form of the matrix");
    }
    for (String line : lines) {
      String text = line.strip();

      if (text.startsWith("\\begin{") || (text.endsWith("\\\\") && text.contains("&"))) {
        throw named("a LaTeX table; save its numbers as CSV");
      }
    }
  }

  /** Refuses an archive that is a document, by the names of its members. */
  static void refuseDocument(List<String> names) {
    if (names.contains("xl/workbook.bin")) {
      throw named("an Excel .xlsb workbook; save it as .xlsx or CSV");
    }
    if (names.contains("mimetype") && names.contains("content.xml")) {
      throw named("an OpenDocument file; save the sheet as .xlsx or CSV");
    }
    if (names.contains("[Content_Types].xml")) {
      throw named("an Office document that is no workbook; save the table as CSV");
    }
    if (names.stream().anyMatch(name -> name.endsWith("/data.pkl"))) {
      throw named("a PyTorch file; save it as safetensors, or a tensor as .npy");
    }
  }

  static Failure named(String format) {
    return Failure.unsupported("cannot read this format: it is " + format);
  }
}
