package io.lienrisk.io.internal.table;

import io.lienrisk.internal.Checks;
import io.lienrisk.internal.InvalidFieldException;
import io.lienrisk.io.InputException;
import io.lienrisk.io.internal.Messages;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** One row of a table. A cell that cannot be read is refused under its column's name. */
public final class Row {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private final Table table;
  private final long line;
  private final long number;
  private final List<String> cells;

  Row(Table table, long line, long number, List<String> cells) {
    this.table = table;
    this.line = line;
    this.number = number;
    this.cells = cells;
  }

  /** The row's position among the data rows, from 1. */
  public long position() {
    return number;
  }

  /** Refuses a row whose cells may have slipped into the wrong columns. */
  public void checkShape() {
    if (cells.size() != table.width()) {
      throw new InvalidFieldException(
          "the row", "must have " + table.width() + " cells like the header", cells.size());
    }
  }

  public Optional<String> text(Column column) {
    int index = table.indexOf(column);
    return index < 0 || index >= cells.size()
        ? Optional.empty()
        : Optional.of(cells.get(index).strip()).filter(cell -> !cell.isEmpty());
  }

  public Optional<Double> number(Column column) {
    return text(column)
        .map(
            cell -> {
              if (!NUMBER.matcher(cell).matches()) {
                throw new InvalidFieldException(column.name(), "must be a number", cell);
              }
              return Double.parseDouble(cell);
            });
  }

  public Optional<Integer> whole(Column column) {
    return number(column)
        .map(
            number -> {
              if (number != number.intValue()) {
                throw new InvalidFieldException(
                    column.name(), "must be a whole number below 2147483648", number);
              }
              return number.intValue();
            });
  }

  public Optional<LocalDate> date(Column column) {
    try {
      return text(column).map(LocalDate::parse);
    } catch (DateTimeParseException e) {
      throw new InvalidFieldException(
          column.name(), "must be a date such as 2027-01-31", e.getParsedString());
    }
  }

  /** A number that has to be there. */
  public double required(Column column) {
    return Checks.given(column.name(), number(column).orElse(null));
  }

  /**
   * This row's refusal. Where the field is one of the file's columns, it shows the cell as written.
   */
  public Rejection reject(
      String id, OptionalDouble balance, String field, String requirement, String value) {
    Optional<Column> column = table.column(field);
    return column.isPresent()
        ? new Rejection(
            table.file(), line, id, field, text(column.get()).orElse(""), requirement, balance)
        : new Rejection(
            table.file(),
            line,
            id,
            "",
            "",
            InvalidFieldException.message(field, requirement, value),
            balance);
  }

  /** Refuses the whole file for this row, where a part of it would be of no use. */
  public InputException fail(InvalidFieldException refusal) {
    Rejection rejection =
        reject(
            "",
            OptionalDouble.empty(),
            Messages.snakeCase(refusal.field()),
            refusal.requirement(),
            refusal.value());
    return new InputException(table.file(), "line " + line + ": " + rejection.problem());
  }
}
