package io.lienrisk.cli.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import io.lienrisk.estimate.Estimate;
import io.lienrisk.io.internal.output.Destination;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.io.internal.table.Column;
import io.lienrisk.io.internal.table.Table;
import io.lienrisk.io.internal.toml.AssumptionsWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that estimates something from one file, and can save it as assumptions. */
abstract class CalibrationCommand extends BaseCommand {
  private static final ImmutableList<Field<Map.Entry<String, Estimate>>> TERMS =
      ImmutableList.of(
          Field.text("term", Map.Entry::getKey),
          Field.number("estimate", Style.NUMBER, term -> term.getValue().value()),
          Field.number("standard_error", Style.NUMBER, term -> term.getValue().standardError()));

  @Parameters(paramLabel = "FILE", description = "The history to estimate from.")
  private @Nullable Path file;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Also write the result as TOML that --assumptions reads.")
  private @Nullable Path saveFile;

  CalibrationCommand(Terminal terminal) {
    super(terminal);
  }

  final Table input(List<Column> columns) {
    return table(requireNonNull(file), columns);
  }

  final int write(Map<String, Estimate> terms, Supplier<JsonNode> assumptions, Destination out) {
    return write(TERMS, terms.entrySet(), assumptions, out);
  }

  /** Writes the rows, or the assumptions alone if that is what the output's name asks for. */
  final <T> int write(
      List<Field<T>> fields, Iterable<T> rows, Supplier<JsonNode> assumptions, Destination out) {
    if (saveFile != null) {
      try (Destination saved = open("--save", saveFile)) {
        saved.print(AssumptionsWriter.toToml(assumptions.get()));
        saved.commit();
      }
    }
    if (outEndsWith(".toml")) {
      out.print(AssumptionsWriter.toToml(assumptions.get()));
    } else {
      format().write(fields, rows, out);
    }
    return Main.DONE;
  }
}
