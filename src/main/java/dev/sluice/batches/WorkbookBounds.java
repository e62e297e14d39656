package dev.sluice.batches;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * Unpacks a workbook once without keeping it, and rejects one that would cost too much to read. The
 * reader allocates by the sizes, column letters and string numbers that a file states, so these are
 * checked first. Every part is scanned, because a file chooses the names of its parts.
 */
final class WorkbookBounds {
  static final long MAX_CELLS = 2_000_000;
  static final long MAX_CHARACTERS = 32L << 20;

  private static final long MAX_UNPACKED_BYTES = 128L << 20;
  private static final long MAX_NODE_BYTES = 1 << 20;
  private static final long MAX_ELEMENTS = 4 * MAX_CELLS;
  private static final int MAX_COLUMNS = 16_384;
  private static final long CELL_BYTES = 48;
  private static final int MAX_PARTS = 2000;
  private static final int MAX_SHEETS = 100;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_DECLARATIONS = 200_000;
  private static final int MAX_NUMBER_CHARACTERS = 100;

  /** The reader compares each cell with every array formula, and copies each shared formula. */
  private static final long MAX_FORMULA_STEPS = 500_000_000;

  private static final Pattern CELL_NAME = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

  private long unpackedBytes;
  private long nodeBytes;
  private long characters;
  private long rows;
  private long cells;
  private long rowCells;
  private long strings;
  private long lastStringUsed = -1;
  private long sheets;
  private long declarations;
  private long arrayFormulas;
  private long longestFormula;
  private long formulaSteps;
  private boolean hasStyles;
  private boolean hasUncalculated;

  private final StringBuilder text = new StringBuilder();
  private String cellType = "";
  private boolean awaitsResult;
  private boolean isInValue;

  private WorkbookBounds() {}

  static WorkbookBounds check(byte[] file) throws IOException {
    WorkbookBounds bounds = new WorkbookBounds();
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
      int parts = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        require(++parts <= MAX_PARTS, "has more than 2,000 parts");
        // Any other method could ask for a large dictionary, and workbooks use none.
        if (entry.getMethod() != ZipArchiveEntry.DEFLATED
            && entry.getMethod() != ZipArchiveEntry.STORED) {
          throw new IOException("unknown compression");
        }
        try (InputStream part = zip.getInputStream(entry)) {
          bounds.scan(bounds.new Counted(part));
        }
      }
    }
    if (bounds.lastStringUsed >= bounds.strings) {
      throw new IOException("a cell refers to a missing string");
    }
    return bounds;
  }

  static void require(boolean withinBounds, String excess) {
    if (!withinBounds) {
      throw new UnreadableFileException(
          1,
          "workbook_too_large",
          "the workbook " + excess + "; copy the rows to a new workbook, or save them as CSV");
    }
  }

  long rows() {
    return rows;
  }

  /** An estimate of the heap that the cells take once they are read. */
  long heapBytes() {
    return CELL_BYTES * (Math.min(cells, MAX_CELLS) + strings) + 2 * characters;
  }

  boolean hasStyles() {
    return hasStyles;
  }

  /** Whether some formula has no stored result, as when a program wrote the file. */
  boolean hasUncalculated() {
    return hasUncalculated;
  }

  private void scan(InputStream part) throws IOException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    int depth = 0;
    rowCells = -1;
    boolean isXml = false;
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(part);
      while (xml.hasNext()) {
        nodeBytes = 0;
        switch (xml.next()) {
          case XMLStreamConstants.START_ELEMENT -> {
            isXml |= depth == 0 && !xml.getLocalName().equals("xml");
            require(++depth <= MAX_DEPTH, "is nested too deeply");
            start(xml);
          }
          case XMLStreamConstants.END_ELEMENT -> {
            depth--;
            end(xml.getLocalName());
          }
          case XMLStreamConstants.CHARACTERS,
              XMLStreamConstants.CDATA,
              XMLStreamConstants.SPACE -> {
            text.append(xml.getText());
            require(text.length() <= MAX_NODE_BYTES, "has a cell of more than 1 MiB");
          }
          default -> {}
        }
      }
    } catch (XMLStreamException notXml) {
      // An image, or the loose markup of a comment's shape. The reader fails if it needs the part.
      if (isXml) {
        throw new IOException(notXml);
      }
    }
    byte[] rest = new byte[8192];
    do {
      nodeBytes = 0;
    } while (part.read(rest) >= 0);
  }

  private void start(XMLStreamReader xml) throws IOException {
    if (isInValue) {
      throw new IOException("a value holds markup");
    }
    isInValue = !cellType.isEmpty() && xml.getLocalName().equals("v");
    switch (xml.getLocalName()) {
      case "c" -> startCell(xml);
      case "row" -> {
        rows++;
        rowCells = 0;
        require(++cells <= MAX_ELEMENTS, "has too many cells");
      }
      case "si" -> require(++strings <= MAX_CELLS, "has too many cells");
      case "sheet" -> require(++sheets <= MAX_SHEETS, "has more than 100 sheets");
      case "styleSheet" -> hasStyles = true;
      case "f" -> startFormula(xml);
      case "xf", "numFmt", "Relationship" -> {
        require(++declarations <= MAX_DECLARATIONS, "has too many styles or links");
        for (int index = 0; index < xml.getAttributeCount(); index++) {
          count(xml.getAttributeValue(index).length());
        }
      }
      default -> {}
    }
  }

  private void startCell(XMLStreamReader xml) throws IOException {
    String name = xml.getAttributeValue(null, "r");
    if (!cellType.isEmpty() || (name != null && !CELL_NAME.matcher(name).matches())) {
      throw new IOException("a cell has no valid name");
    }
    String type = xml.getAttributeValue(null, "t");
    cellType = type == null || type.isEmpty() ? "n" : type;
    awaitsResult = false;
    text.setLength(0);
    formulaSteps += arrayFormulas;
    // The chain of calculations lists cells too, outside any row, and the reader never opens it.
    rowCells += rowCells < 0 ? 0 : 1;
    require(++cells <= MAX_ELEMENTS && rowCells <= MAX_COLUMNS, "has too many cells");
    require(formulaSteps <= MAX_FORMULA_STEPS, "has too many formulas");
  }

  private void startFormula(XMLStreamReader xml) {
    String type = xml.getAttributeValue(null, "t");
    arrayFormulas += "array".equals(type) ? 1 : 0;
    formulaSteps += "shared".equals(type) ? longestFormula : 0;
    require(formulaSteps <= MAX_FORMULA_STEPS, "has too many formulas");
    // A formula whose result is an empty text has the type str.
    awaitsResult = cellType.equals("n");
  }

  private void end(String element) throws IOException {
    isInValue = false;
    switch (element) {
      case "v" -> endValue(text.toString().strip());
      case "f" -> longestFormula = Math.max(longestFormula, text.length());
      case "c" -> {
        hasUncalculated |= awaitsResult;
        cellType = "";
      }
      default -> {}
    }
    count(text.toString().isBlank() && !element.equals("t") ? 0 : text.length());
    text.setLength(0);
  }

  private void endValue(String value) throws IOException {
    awaitsResult &= value.isEmpty();
    if (cellType.equals("s") && !value.isEmpty()) {
      lastStringUsed = Math.max(lastStringUsed, Integer.parseInt(value));
    }
    if (cellType.equals("n") && value.length() > MAX_NUMBER_CHARACTERS) {
      throw new IOException("a number is too long");
    }
  }

  private void count(int more) {
    characters += more;
    require(characters <= MAX_CHARACTERS, "has more than 32 MiB of text");
  }

  /** Counts the bytes that really come out, whatever size the archive declares. */
  private final class Counted extends ProxyInputStream {
    Counted(InputStream part) {
      super(part);
    }

    @Override
    protected void afterRead(int count) {
      unpackedBytes += Math.max(0, count);
      nodeBytes += Math.max(0, count);
      require(unpackedBytes <= MAX_UNPACKED_BYTES, "unpacks to more than 128 MiB");
      require(nodeBytes <= MAX_NODE_BYTES, "has a cell of more than 1 MiB");
    }

    @Override
    public void close() {
      // The parser closes its input at the end of the document, but the rest must be counted too.
    }
  }
}
