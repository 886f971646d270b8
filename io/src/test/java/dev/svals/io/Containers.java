package dev.svals.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Builds binary files from their specifications. Members alternate names and bytes or text. */
final class Containers {
  private Containers() {}

  static byte[] bytes(Object content) {
    return content instanceof byte[] raw
        ? raw
        : content.toString().getBytes(StandardCharsets.UTF_8);
  }

  static byte[] join(Object... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).map(Containers::bytes).forEach(out::writeBytes);
    return out.toByteArray();
  }

  static byte[] packed(String method, Object content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream packer =
        new CompressorStreamFactory().createCompressorOutputStream(method, out)) {
      packer.write(bytes(content));
    }
    return out.toByteArray();
  }

  static byte[] zip(Object... members) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (int k = 0; k < members.length; k += 2) {
        zip.putNextEntry(new ZipEntry(members[k].toString()));
        zip.write(bytes(members[k + 1]));
      }
    }
    return out.toByteArray();
  }

  static byte[] tar(Object... members) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out)) {
      for (int k = 0; k < members.length; k += 2) {
        TarArchiveEntry entry = new TarArchiveEntry(members[k].toString());
        entry.setSize(bytes(members[k + 1]).length);
        tar.putArchiveEntry(entry);
        tar.write(bytes(members[k + 1]));
        tar.closeArchiveEntry();
      }
    }
    return out.toByteArray();
  }

  static byte[] ints(int... values) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    buffer.asIntBuffer().put(values);
    return buffer.array();
  }

  static byte[] doubles(double... values) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    buffer.asDoubleBuffer().put(values);
    return buffer.array();
  }

  static byte[] npy(String type, String shape, Object data) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}\n";
    return join(
        new byte[] {(byte) 0x93},
        "NUMPY\1\0",
        new byte[] {(byte) header.length(), 0},
        header,
        data);
  }

  static byte[] npy(int... values) {
    return npy("<i4", values.length + ",", ints(values));
  }

  /** Returns the same .npy file, but declared to be in Fortran order. */
  static byte[] fortran(byte[] npy) {
    return new String(npy, StandardCharsets.ISO_8859_1)
        .replaceFirst("False", "True ")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns a variable of a level 5 .mat file, compressed. */
  static byte[] compressed(byte[] variable) throws IOException {
    byte[] data = packed("deflate", variable);
    return join(ints(15, data.length), data);
  }

  /** Returns a tagged element of a level 5 .mat file. */
  static byte[] element(int type, Object... parts) {
    byte[] data = join(parts);
    return join(ints(type, data.length), data, new byte[-data.length & 7]);
  }

  static byte[] variable(
      String name, int flags, int capacity, int rows, int columns, Object... data) {
    return element(
        14,
        element(6, ints(flags, capacity)),
        element(5, ints(rows, columns)),
        element(1, name),
        join(data));
  }

  static byte[] mat(Object... variables) {
    return join(
        String.format("%-116s", "MATLAB 5.0 MAT-file"), new byte[8], "\0\1IM", join(variables));
  }

  /** Returns a workbook whose sheets have these rows. Its style 1 is a date. */
  static byte[] workbook(String... sheets) throws IOException {
    return styledWorkbook("<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs>", sheets);
  }

  /** The same with these styles, or without a part for any. */
  static byte[] styledWorkbook(String styles, String... sheets) throws IOException {
    return workbookOf(styles, "", sheets);
  }

  /** Returns a workbook whose writer leaves the formulas for Excel to calculate. */
  static byte[] uncalculatedWorkbook(String... sheets) throws IOException {
    return workbookOf("", "<calcPr fullCalcOnLoad='1'/>", sheets);
  }

  private static byte[] workbookOf(String styles, String settings, String[] sheets)
      throws IOException {
    String office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    List<Object> members = new ArrayList<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int k = 1; k <= sheets.length; k++) {
      list.append("<sheet name='S%d' sheetId='%d' r:id='r%d'/>".formatted(k, k, k));
      links.append("<Relationship Id='r%d' Target='worksheets/sheet%d.xml'/>".formatted(k, k));
      members.addAll(
          List.of(
              "xl/worksheets/sheet" + k + ".xml",
              "<worksheet><sheetData>" + sheets[k - 1] + "</sheetData></worksheet>"));
    }
    members.addAll(
        List.of(
            "[Content_Types].xml",
            ("<Types><Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/>"
                    + "<Override PartName='/xl/styles.xml' ContentType='%sstyles+xml'/></Types>")
                .formatted(type, type),
            "xl/workbook.xml",
            "<workbook xmlns:r='"
                + office
                + "'><sheets>"
                + list
                + "</sheets>"
                + settings
                + "</workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships>" + links + "</Relationships>"));
    if (!styles.isEmpty()) {
      members.addAll(List.of("xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"));
    }
    return zip(members.toArray());
  }
}
