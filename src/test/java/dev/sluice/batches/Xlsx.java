package dev.sluice.batches;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a workbook with shared strings, as Excel lays it out. */
final class Xlsx {
  static final int DATE = 1;
  static final int FIVE_DIGITS = 2;
  static final int PERCENT = 3;
  static final int CUSTOM = 4;

  private static final String TYPES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private String customFormat = "0";
  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final Map<String, Integer> strings = new LinkedHashMap<>();

  /** A cell as XML. */
  record Raw(String xml) {}

  static Raw number(String stored) {
    return number(stored, 0);
  }

  static Raw number(String stored, int style) {
    return new Raw("<c s=\"" + style + "\"><v>" + stored + "</v></c>");
  }

  static byte[] of(List<?>... rows) {
    return new Xlsx().sheet("Sheet1", List.of(rows)).bytes();
  }

  /** Each cell is a text or a {@link Raw}. */
  Xlsx sheet(String name, List<? extends List<?>> rows) {
    StringBuilder xml = new StringBuilder();
    for (int index = 0; index < rows.size(); index++) {
      xml.append("<row r=\"").append(index + 1).append("\">");
      rows.get(index).forEach(cell -> xml.append(cell(cell)));
      xml.append("</row>");
    }
    return sheetOfXml(name, xml.toString());
  }

  /** Sets the number format of the style {@link #CUSTOM}. */
  Xlsx custom(String format) {
    customFormat = format;
    return this;
  }

  Xlsx sheetOfXml(String name, String rows) {
    sheets.put(name, "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    return this;
  }

  byte[] bytes() {
    return zip(parts());
  }

  Map<String, String> parts() {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder links = new StringBuilder();
    List<String> names = new ArrayList<>(sheets.keySet());
    for (int index = 0; index < names.size(); index++) {
      listed.append("<sheet name=\"%s\" r:id=\"s%s\"/>".formatted(names.get(index), index));
      links.append("<Relationship Id=\"s%s\" Target=\"sheet%s.xml\"/>".formatted(index, index));
      parts.put("xl/sheet" + index + ".xml", sheets.get(names.get(index)));
    }
    parts.put(
        "[Content_Types].xml",
        "<Types>"
            + override("workbook", "sheet.main")
            + override("strings", "sharedStrings")
            + override("styles", "styles")
            + "</Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><sheets>"
            + listed
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId=\"164\" formatCode=\"00000\"/><numFmt numFmtId=\"165\" formatCode='"
            + customFormat
            + "'/></numFmts><cellXfs><xf numFmtId=\"0\"/>"
            + "<xf numFmtId=\"14\"/><xf numFmtId=\"164\"/><xf numFmtId=\"9\"/><xf numFmtId=\"165\"/></cellXfs></styleSheet>");
    StringBuilder shared = new StringBuilder("<sst>");
    strings.keySet().forEach(text -> shared.append("<si><t>").append(text).append("</t></si>"));
    parts.put("xl/strings.xml", shared + "</sst>");
    return parts;
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private String cell(Object cell) {
    if (cell instanceof Raw raw) {
      return raw.xml();
    }
    String text = cell.toString().replace("&", "&amp;").replace("<", "&lt;");
    return "<c t=\"s\"><v>" + strings.computeIfAbsent(text, added -> strings.size()) + "</v></c>";
  }

  private static String override(String part, String type) {
    return "<Override PartName=\"/xl/%s.xml\" ContentType=\"%s%s+xml\"/>"
        .formatted(part, TYPES, type);
  }
}
