package io.lienrisk.io.internal.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.lienrisk.internal.InvalidFieldException;
import io.lienrisk.io.InputException;
import io.lienrisk.io.internal.Messages;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A CSV file with a header, read one row at a time. */
public final class Table {
  private final Path file;
  private final List<Column> columns;
  private final List<String> header = new ArrayList<>();

  private Table(Path file, List<Column> columns) {
    this.file = file;
    this.columns = new ArrayList<>(columns);
  }

  /** Reads the header, and tells of any column that is not one of those given. */
  public static Table open(Path file, List<Column> columns, Consumer<String> notes) {
    return open(file, columns, null, notes);
  }

  /**
   * Reads the header. With {@code others}, every other heading is a column of that kind, named as
   * written.
   */
  public static Table open(
      Path file, List<Column> columns, Column.@Nullable Kind others, Consumer<String> notes) {
    Table table = new Table(file, columns);
    table.read(
        records -> {
          if (!records.hasNext()) {
            throw new InputException(file, "is empty");
          }
          for (String written : records.next().getFields()) {
            String name = written.strip().toLowerCase(Locale.ROOT);
            if (others != null && table.column(name).isEmpty()) {
              name = written.strip();
              table.columns.add(new Column(name, others));
            }
            table.header.add(name);
          }
        });
    for (Column column : table.columns) {
      if (Collections.frequency(table.header, column.name()) > 1) {
        throw new InputException(file, "has the column " + column.name() + " twice");
      }
    }
    List<String> unknown =
        table.header.stream()
            .filter(name -> table.column(name).isEmpty())
            .map(Messages::quote)
            .toList();
    if (!unknown.isEmpty()) {
      notes.accept(file + ": columns not used: " + String.join(", ", unknown));
    }
    return table;
  }

  /** Refuses the file unless it has at least one of these columns. */
  public void require(Column... alternatives) {
    if (Arrays.stream(alternatives).noneMatch(this::has)) {
      throw new InputException(
          file,
          "needs a column "
              + Arrays.stream(alternatives).map(Column::name).collect(Collectors.joining(" or ")));
    }
  }

  public boolean has(Column column) {
    return indexOf(column) >= 0;
  }

  public void forEachRow(Consumer<Row> action) {
    read(
        records -> {
          records.next();
          for (long number = 1; records.hasNext(); number++) {
            CsvRecord next = records.next();
            action.accept(new Row(this, next.getStartingLineNumber(), number, next.getFields()));
          }
        });
  }

  /** Reads a file that is of use only whole: the first refusal of a row refuses the file. */
  public void forEveryRow(Consumer<Row> action) {
    forEachRow(
        row -> {
          try {
            row.checkShape();
            action.accept(row);
          } catch (InvalidFieldException e) {
            throw row.fail(e);
          }
        });
  }

  private void read(Consumer<Iterator<CsvRecord>> action) {
    try (Reader text = Files.newBufferedReader(file);
        CsvReader<CsvRecord> csv =
            CsvReader.builder()
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(text)) {
      action.accept(csv.iterator());
    } catch (IOException e) {
      throw new InputException(file, e);
    } catch (UncheckedIOException e) {
      throw new InputException(file, requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw new InputException(file, String.valueOf(e.getMessage()));
    }
  }

  /** The columns that the file has, in its order. */
  public List<Column> columns() {
    return header.stream().flatMap(name -> column(name).stream()).toList();
  }

  public Path file() {
    return file;
  }

  int width() {
    return header.size();
  }

  int indexOf(Column column) {
    return header.indexOf(column.name());
  }

  Optional<Column> column(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }
}
