package io.lienrisk.cli.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lienrisk.Assessment;
import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.io.InputException;
import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.layout.Tape;
import io.lienrisk.io.internal.output.Destination;
import io.lienrisk.io.internal.output.Format;
import io.lienrisk.io.internal.output.Json;
import io.lienrisk.io.internal.output.ResultWriter;
import io.lienrisk.io.internal.output.Summary;
import io.lienrisk.io.internal.result.AssessmentFields;
import io.lienrisk.io.internal.result.BookTotals;
import io.lienrisk.io.internal.result.ExplainedYear;
import io.lienrisk.io.internal.table.Table;
import io.lienrisk.io.internal.toml.AssumptionsWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "assess",
    description = "Default, loss and expected return for each loan of a tape.")
final class AssessCommand extends TapeCommand {
  @Option(
      names = "--explain",
      paramLabel = "ID",
      description = "Show one loan's yearly table and the assumptions used.")
  private @Nullable String explain;

  AssessCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  long run(Table tape, Assumptions assumptions, Destination out) {
    Tape.requireLoans(tape);
    if (assumptions.hazardCurve().isEmpty()) {
      Tape.requireProperties(tape);
    } else if (changesTheModel(assumptions)) {
      terminal.say("[curves] is given, so [outlook], [default] and their overrides are not used");
    }
    CreditRisk risk = CreditRisk.of(assumptions);
    return explain == null ? assessAll(tape, risk, out) : explain(tape, risk, explain, out);
  }

  private static boolean changesTheModel(Assumptions assumptions) {
    return !assumptions.outlook().equals(Assumptions.defaults().outlook())
        || !assumptions.defaultModel().equals(Assumptions.defaults().defaultModel())
        || !assumptions.byPropertyType().isEmpty()
        || !assumptions.byMarket().isEmpty();
  }

  private long assessAll(Table tape, CreditRisk risk, Destination out) {
    ResultWriter<Assessment> writer = format().open(AssessmentFields.ALL, out);
    BookTotals totals = new BookTotals();
    UnusedOverrides unused = new UnusedOverrides(risk.assumptions());
    long loans =
        forEachLoan(
            tape,
            row -> true,
            batch -> risk.assessAll(batch, executor()),
            (exposure, loan) -> {
              writer.write(loan);
              totals.add(loan);
              unused.see(exposure);
            });
    if (loans > 0) {
      writer.finish();
      unused.report(terminal);
      if (format() == Format.TABLE) {
        out.print("\n" + withRejections(totals.summary()));
      }
    }
    return loans;
  }

  private long explain(Table tape, CreditRisk risk, String id, Destination out) {
    List<Assessment> found = new ArrayList<>();
    forEachLoan(
        tape, row -> Tape.id(row).equals(id), risk::assessAll, (exposure, loan) -> found.add(loan));
    long rows = found.size() + rejected();
    if (rows != 1) {
      throw new InputException(
          tape.file(),
          "--explain needs one loan with the id " + Messages.quote(id) + ", but there are " + rows);
    }
    found.forEach(loan -> print(loan, out));
    return found.size();
  }

  private void print(Assessment loan, Destination out) {
    List<ExplainedYear> years = ExplainedYear.allOf(loan);
    ObjectNode assumptions = AssumptionsWriter.usedBy(loan);
    String toml = "# The assumptions used\n" + AssumptionsWriter.toToml(assumptions);
    switch (format()) {
      case TABLE -> {
        out.print(Summary.of(AssessmentFields.ALL, loan) + "\n");
        Format.TABLE.write(ExplainedYear.FIELDS, years, out);
        out.print("\n" + toml);
      }
      case CSV -> {
        Format.CSV.write(ExplainedYear.FIELDS, years, out);
        terminal.err().println(toml.stripTrailing());
      }
      case JSON -> {
        ObjectNode whole = Json.of(AssessmentFields.ALL, loan);
        ArrayNode rows = whole.putArray("years");
        years.forEach(year -> rows.add(Json.of(ExplainedYear.FIELDS, year)));
        out.print(whole.set("assumptions", assumptions).toPrettyString() + "\n");
      }
    }
  }
}
