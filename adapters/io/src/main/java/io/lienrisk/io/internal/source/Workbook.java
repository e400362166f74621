package io.lienrisk.io.internal.source;

import io.lienrisk.io.internal.cell.DateText;
import io.lienrisk.io.internal.cell.SheetNumber;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx workbook, read a row at a time. */
public final class Workbook {
  /** The count of 31 December 9999. */
  private static final int LAST_DAY = 2_958_465;

  private interface Step<T> {
    T run() throws IOException;
  }

  private final Path path;
  private final ReadingOptions options;
  private final boolean uncalculated;
  private final Map<String, Boolean> visibleByName = new LinkedHashMap<>();
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private boolean sawHiddenRows;

  public Workbook(Path path) throws IOException {
    this.path = path;
    WorkbookCheck check = WorkbookCheck.of(path);
    options = new ReadingOptions(check.hasStyles(), true);
    uncalculated = check.hasUncalculatedCells();
    try (ReadableWorkbook book = open()) {
      book.getSheets()
          .forEach(
              sheet ->
                  visibleByName.put(
                      sheet.getName(), sheet.getVisibility() == SheetVisibility.VISIBLE));
    }
  }

  public List<String> sheets() {
    return List.copyOf(visibleByName.keySet());
  }

  public boolean isVisible(String sheet) {
    return visibleByName.getOrDefault(sheet, false);
  }

  /** Whether the last reading met a row that a filter or its author had hidden. */
  public boolean sawHiddenRows() {
    return sawHiddenRows;
  }

  /** The rows of a sheet after one line and up to another. */
  public Source rows(String name, long after, long upTo) {
    return action -> {
      sawHiddenRows = false;
      try (ReadableWorkbook book = open()) {
        Sheet sheet = guarded(() -> book.findSheet(name).orElseThrow());
        try (Stream<Row> stream = guarded(sheet::openStream)) {
          Iterator<Row> rows = stream.iterator();
          long line = 0;
          while (line < upTo && guarded(rows::hasNext)) {
            Row row = rows.next();
            // The library counts from 0 where a sheet leaves its row numbers out.
            line = Math.max(line + 1, row.getRowNum());
            if (line > after && line <= upTo) {
              RawRow raw = new RawRow(line, cells(row, book.isDate1904()));
              sawHiddenRows |= row.isHidden() && raw.width() > 0;
              action.accept(raw);
            }
          }
        }
      }
    };
  }

  private List<Object> cells(Row row, boolean from1904) {
    List<Object> cells = new ArrayList<>(row.getCellCount());
    for (Cell cell : row) {
      cells.add(cell == null ? "" : value(cell, from1904));
    }
    return cells;
  }

  private Object value(Cell cell, boolean from1904) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
      double figure = number.doubleValue();
      String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
      boolean date =
          isBuiltInDate(cell.getDataFormatId())
              || dateFormats.computeIfAbsent(format, SheetNumber::showsDate);
      return date && figure >= 0 && figure <= LAST_DAY
          ? DateText.ofSerial((long) figure, from1904)
          : new SheetNumber(figure, format, from1904);
    }
    if (value != null) {
      return value.toString();
    }
    // A formula that was never calculated must not pass for an empty cell.
    return cell.getType() == CellType.FORMULA && (uncalculated || cell.getRawValue() == null)
        ? "=" + cell.getFormula()
        : Objects.requireNonNullElse(cell.getRawValue(), "");
  }

  /** The East Asian date formats, whose text is in neither the file nor the library. */
  private static boolean isBuiltInDate(@Nullable Integer id) {
    return id != null && ((id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58));
  }

  private ReadableWorkbook open() throws IOException {
    return guarded(() -> new ReadableWorkbook(path.toFile(), options));
  }

  /** The library meets a malformed workbook with unchecked exceptions of any type. */
  private static <T> T guarded(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (RuntimeException e) {
      throw new IOException(
          "cannot be read as a workbook (" + e.getMessage() + "); save it again as .xlsx or CSV",
          e);
    }
  }
}
