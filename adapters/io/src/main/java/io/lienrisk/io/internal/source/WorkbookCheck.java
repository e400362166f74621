package io.lienrisk.io.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableSet;
import com.google.common.io.CountingInputStream;
import io.lienrisk.io.internal.Messages;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Holds a workbook to the limits before the spreadsheet library, which has none, opens it. */
final class WorkbookCheck {
  /** Sheets pack about ten to one. */
  private static final int PACKING = 200;

  private static final int SMALL_PART_BYTES = 10_000_000;
  private static final int SHEET_ROWS = 1 << 20;
  private static final int DEFINITIONS = 200_000;
  private static final ImmutableSet<String> KEPT_IN_MEMORY =
      ImmutableSet.of("xf", "numFmt", "sheet", "Relationship");

  private long texts;
  private long textCharacters;
  private long definitions;
  private boolean hasStyles;
  private boolean hasUncalculatedCells;

  private WorkbookCheck() {}

  static WorkbookCheck of(Path file) throws IOException {
    WorkbookCheck check = new WorkbookCheck();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> parts = zip.stream().filter(WorkbookCheck::isRead).toList();
      if (parts.stream().noneMatch(part -> part.getName().endsWith("workbook.xml"))) {
        throw new IOException(
            "is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV");
      }
      double unpacked = 0;
      for (ZipEntry part : parts) {
        unpacked += part.getSize();
        if (unpacked > Limits.WORKBOOK_BYTES) {
          throw new IOException(Limits.passed(Limits.WORKBOOK_BYTES, "bytes when unpacked"));
        }
        if (part.getSize() > SMALL_PART_BYTES
            && part.getSize() / PACKING > part.getCompressedSize()) {
          throw new IOException(Limits.passed(PACKING, "unpacked bytes for each packed one"));
        }
      }
      for (ZipEntry part : parts) {
        try (InputStream bytes = zip.getInputStream(part)) {
          check.read(bytes, part.getSize());
        } catch (IOException e) {
          throw new IOException(part.getName() + " " + Messages.of(e), e);
        }
      }
    } catch (ZipException e) {
      throw new IOException("is a damaged or incomplete workbook: " + e.getMessage(), e);
    }
    return check;
  }

  boolean hasStyles() {
    return hasStyles;
  }

  /** Whether a numeric cell has an empty result, which the library cannot tell from empty text. */
  boolean hasUncalculatedCells() {
    return hasUncalculatedCells;
  }

  private static boolean isRead(ZipEntry part) {
    String name = part.getName().toLowerCase(Locale.ROOT);
    return (name.endsWith(".xml") || name.endsWith(".rels")) && !name.startsWith("customxml/");
  }

  private void read(InputStream part, long statedSize) throws IOException {
    CountingInputStream counted = new CountingInputStream(part);
    InputStream bytes = new BufferedInputStream(counted);
    bytes.mark(8);
    Charset wide = Encoding.wide(bytes.readNBytes(8));
    bytes.reset();
    Xml xml = new Xml(new Encoding(wide == null ? UTF_8 : wide, false).open(bytes));
    String root = "";
    long rows = 0;
    long cells = 0;
    long rowCharacters = 0;
    boolean numeric = false;
    boolean formula = false;
    while (xml.next()) {
      if (counted.getCount() > statedSize) {
        throw new IOException("is larger when unpacked than the archive says");
      }
      String name = xml.name();
      if (xml.isEnd()) {
        int length = xml.text().length();
        if (root.equals("sst")) {
          textCharacters += length;
          xml.check(textCharacters, Limits.WORKBOOK_TEXT_CHARACTERS, "characters of text");
        } else if (cells > 0) {
          rowCharacters += length;
          formula |= name.equals("f");
          hasUncalculatedCells |= numeric && formula && name.equals("v") && length == 0;
          xml.check(rowCharacters, Limits.ROW_CHARACTERS, "characters in a row");
          cells = name.equals("row") ? 0 : cells;
        }
      } else if (xml.depth() == 1) {
        root = name;
        hasStyles |= root.equals("styleSheet");
      } else if (name.equals("c") && root.equals("worksheet")) {
        numeric = xml.attribute("t").isEmpty() || xml.attribute("t").equals("n");
        formula = false;
        xml.check(Math.max(++cells, column(xml.attribute("r"))), Limits.COLUMNS, "columns");
      } else if (name.equals("row") && root.equals("worksheet")) {
        rowCharacters = 0;
        xml.check(++rows, SHEET_ROWS, "rows in a sheet");
      } else if (name.equals("si")) {
        xml.check(++texts, Limits.WORKBOOK_TEXTS, "different texts");
      } else if (KEPT_IN_MEMORY.contains(name)) {
        xml.check(++definitions, DEFINITIONS, "styles and sheets");
      }
    }
  }

  /** The column of an address such as AB12, from 1. */
  private static long column(String address) {
    long column = 0;
    for (int i = 0; i < address.length() && column <= Limits.COLUMNS; i++) {
      char letter = Character.toUpperCase(address.charAt(i));
      column = letter >= 'A' && letter <= 'Z' ? column * 26 + letter - 'A' + 1 : column;
    }
    return column;
  }
}
