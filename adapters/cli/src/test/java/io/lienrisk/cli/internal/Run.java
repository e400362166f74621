package io.lienrisk.cli.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
  static final Path EXAMPLES = Path.of(System.getProperty("project.root"), "examples");

  static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Terminal(out, new PrintWriter(err), false),
            Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** The rows of a run that has to succeed, in CSV. */
  static List<Cells> csv(Object... args) {
    Run run = of(Stream.concat(Arrays.stream(args), Stream.of("--format", "csv")).toArray());
    assertThat(run.status).as(run.err).isZero();
    return run.rows();
  }

  List<Cells> rows() {
    return parse(out);
  }

  static List<Cells> parse(String csv) {
    return CsvReader.builder().ofNamedCsvRecord(csv).stream()
        .map(row -> new Cells(row.getFieldsAsMap()))
        .toList();
  }

  /** A file under the folder that -Doutside.data names. */
  static Path outside(String name) {
    return Path.of(System.getProperty("outside.data"), name);
  }

  static List<Cells> reference(String name) throws IOException {
    return parse(Files.readString(outside("reference/" + name)));
  }

  record Cells(Map<String, String> byName) {
    String text(String column) {
      return requireNonNull(byName.get(column), column);
    }

    double number(String column) {
      return Double.parseDouble(text(column));
    }

    int whole(String column) {
      return Integer.parseInt(text(column));
    }
  }
}
