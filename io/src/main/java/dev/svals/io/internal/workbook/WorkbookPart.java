package dev.svals.io.internal.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.fasterxml.aalto.stax.OutputFactoryImpl;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.XMLStreamWriter2;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jspecify.annotations.Nullable;

/**
 * Copies one XML part of a workbook into the form that fastexcel reads rightly and in linear time.
 * A formula keeps only its stored value, a date in ISO form becomes text, and the limits are held.
 */
final class WorkbookPart {
  /**
   * The root elements of the parts that fastexcel holds whole. Only these and sheets are needed.
   */
  private static final Set<String> HELD =
      Set.of("Types", "Relationships", "workbook", "styleSheet", "sst");

  private static final Set<String> SHEETS =
      Set.of("worksheet", "chartsheet", "dialogsheet", "macrosheet");

  /** The memory that fastexcel takes for such a part, as a multiple of its XML. */
  private static final int HELD_SHARE = 4;

  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String USUAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final String name;
  private final XMLStreamReader2 in;
  private final String root;

  /** The bytes read so far, and their count at the last tag outside a cell. */
  private long bytes;

  private long bytesAtTag;

  /** The address of the last cell that was opened, such as B7. */
  private @Nullable String cell;

  private boolean inCell;
  private boolean inNumber;
  private int digits;
  private int cells;
  private int widest;
  private int rows;
  private boolean recalculates;
  private boolean hasFormulas;

  /** Opens the part with a name. */
  WorkbookPart(String name, InputStream xml) throws XMLStreamException {
    this.name = name;
    InputFactoryImpl factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    in =
        (XMLStreamReader2)
            factory.createXMLStreamReader(
                new FilterInputStream(xml) {
                  @Override
                  public int read(byte[] buffer, int from, int most) throws IOException {
                    int count = super.read(buffer, from, most);
                    bytes += Math.max(0, count);
                    if (bytes - bytesAtTag > Limits.XML_PIECE) {
                      throw overLimit("a value or a tag is longer", Limits.XML_PIECE + " bytes");
                    }
                    return count;
                  }
                });
    while (!in.isStartElement()) {
      in.next();
    }
    root = in.getLocalName();
  }

  boolean isNeeded() {
    return HELD.contains(root) || SHEETS.contains(root);
  }

  /** Adds what the part has shown, once it is copied. */
  void report(Set<WorkbookReader.Feature> features) {
    if (root.equals("styleSheet")) {
      features.add(WorkbookReader.Feature.STYLES);
    }
    if (recalculates) {
      features.add(WorkbookReader.Feature.RECALCULATION);
    }
    if (hasFormulas) {
      features.add(WorkbookReader.Feature.FORMULAS);
    }
  }

  void copyTo(OutputStream target) throws XMLStreamException {
    XMLStreamWriter2 out =
        (XMLStreamWriter2) new OutputFactoryImpl().createXMLStreamWriter(target, "UTF-8");
    for (; in.hasNext(); in.next()) {
      if (in.isStartElement()) {
        open(out);
      } else if (in.isEndElement()) {
        inCell &= !in.getLocalName().equals("c");
        inNumber &= inCell;
        out.writeEndElement();
      } else if (in.isCharacters() || in.getEventType() == XMLStreamConstants.CDATA) {
        copyText(out);
      }
    }
    out.close();
    if (HELD.contains(root)) {
      Heap.require((double) HELD_SHARE * bytes, "the part " + name + " of the workbook");
    }
  }

  private void copyText(XMLStreamWriter2 out) throws XMLStreamException {
    if (inNumber && !in.isWhiteSpace()) {
      digits += in.getTextLength();
      if (digits > Limits.NUMBER_LENGTH) {
        throw overLimit("the number is longer", Limits.NUMBER_LENGTH + " characters");
      }
    }
    out.writeCharacters(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
  }

  /** Copies a start tag. fastexcel ignores namespaces, except for the id of a sheet. */
  private void open(XMLStreamWriter2 out) throws XMLStreamException {
    bytesAtTag = inCell ? bytesAtTag : bytes;
    if (in.getAttributeCount() > Limits.XML_ATTRIBUTES) {
      throw overLimit("an element has more attributes", "" + Limits.XML_ATTRIBUTES);
    }
    if (in.getDepth() > Limits.XML_DEPTH) {
      throw overLimit("the XML is nested deeper", Limits.XML_DEPTH + " elements");
    }
    String element = in.getLocalName();
    switch (element) {
      case "f" -> {
        // Only a number can lack its value: a formula that gives text may give none.
        hasFormulas |= inNumber;
        out.writeRaw(inNumber ? "<f>0</f>" : "");
        skip();
        return;
      }
      case "calcPr" ->
          recalculates =
              List.of("1", "true").contains("" + in.getAttributeValue(null, "fullCalcOnLoad"));
      case "rPh", "dxfs" -> {
        // How to pronounce a text; conditional formats, which fastexcel mixes with those of cells.
        skip();
        return;
      }
      case "row" -> openRow();
      case "c" -> openCell();
      default -> {}
    }
    out.writeStartElement(element);
    for (int k = 0; k < in.getAttributeCount(); k++) {
      String attribute = in.getAttributeLocalName(k);
      String value = in.getAttributeValue(k);
      String space = Objects.requireNonNullElse(in.getAttributeNamespace(k), "");
      if (space.isEmpty()) {
        out.writeAttribute(
            attribute,
            element.equals("c") && attribute.equals("t") && value.equals("d") ? "str" : value);
      } else if (element.equals("sheet")
          && attribute.equals("id")
          && (space.equals(USUAL) || space.equals(STRICT))) {
        out.writeNamespace("r", USUAL);
        out.writeAttribute("r", USUAL, attribute, value);
      }
    }
  }

  private void skip() throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      in.next();
      depth += in.isStartElement() ? 1 : in.isEndElement() ? -1 : 0;
    }
  }

  private void openRow() {
    cells = 0;
    if (++rows > Limits.SHEET_ROWS) {
      throw overLimit("the sheet has more rows", "" + Limits.SHEET_ROWS);
    }
    // The library makes room in every row for as many cells as the widest has.
    if ((long) rows * widest > Limits.ENTRIES) {
      throw overLimit("the rows and columns span more cells", "" + Limits.ENTRIES);
    }
  }

  private void openCell() {
    cell = in.getAttributeValue(null, "r");
    cells = cell == null ? cells + 1 : Math.max(cells + 1, new CellAddress(cell).getColumn() + 1);
    widest = Math.max(widest, cells);
    if (cells > Limits.SHEET_COLUMNS) {
      throw overLimit("the row has more cells", "" + Limits.SHEET_COLUMNS);
    }
    String type = in.getAttributeValue(null, "t");
    inNumber = type == null || type.equals("n");
    inCell = true;
    digits = 0;
  }

  private Failure overLimit(String problem, String limit) {
    return new Failure(
        name
            + (cell == null ? "" : ", cell " + Failure.quote(cell))
            + ": "
            + problem
            + " than the limit of "
            + limit);
  }
}
