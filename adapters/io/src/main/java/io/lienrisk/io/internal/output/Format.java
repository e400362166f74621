package io.lienrisk.io.internal.output;

import java.util.List;

/** The forms that a result can take. */
public enum Format {
  TABLE,
  CSV,
  JSON;

  /** Starts a result. */
  public <T> ResultWriter<T> open(List<Field<T>> fields, Destination out) {
    return switch (this) {
      case TABLE -> new TextTableWriter<>(fields, out);
      case CSV -> new CsvResultWriter<>(fields, out);
      case JSON -> new JsonResultWriter<>(fields, out);
    };
  }

  /** Writes a whole result. */
  public <T> void write(List<Field<T>> fields, Iterable<T> rows, Destination out) {
    ResultWriter<T> writer = open(fields, out);
    rows.forEach(writer::write);
    writer.finish();
  }
}
