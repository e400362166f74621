package io.lienrisk.cli.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lienrisk.Assessment;
import io.lienrisk.CreditRisk;
import io.lienrisk.Scenarios;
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
import io.lienrisk.io.internal.result.ScenarioLine;
import io.lienrisk.io.internal.result.ScenarioTotals;
import io.lienrisk.io.internal.table.Table;
import io.lienrisk.io.internal.toml.AssumptionsWriter;
import io.lienrisk.outlook.LeaseOutlook;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "assess",
    description = "Default, loss and expected return for each loan of a tape.")
final class AssessCommand extends ModelCommand {
  @Option(
      names = "--explain",
      paramLabel = "ID",
      description = "Show one loan's yearly table and the assumptions used.")
  private @Nullable String explain;

  AssessCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  long run(Table tape, CreditRisk risk, Destination out) {
    if (explain != null) {
      return explain(tape, stressed(risk), explain, out);
    }
    return scenarios()
        .map(scenarios -> assessUnder(scenarios, tape, risk, out))
        .orElseGet(() -> assessAll(tape, risk, out));
  }

  /** Every loan of a batch holds an assessment for each scenario. */
  @Override
  int batchSize() {
    return Math.max(
        8, super.batchSize() / scenarios().map(scenarios -> scenarios.list().size()).orElse(1));
  }

  private long assessAll(Table tape, CreditRisk risk, Destination out) {
    ResultWriter<Assessment> writer = format().open(AssessmentFields.ALL, out);
    BookTotals totals = new BookTotals();
    long loans =
        forEachLoan(
            tape,
            risk::assess,
            loan -> {
              writer.write(loan);
              totals.add(loan);
            });
    if (loans > 0) {
      writer.finish();
      if (format() == Format.TABLE) {
        out.print("\n" + withRejections(totals.summary()));
      }
    }
    return loans;
  }

  private long assessUnder(Scenarios scenarios, Table tape, CreditRisk risk, Destination out) {
    ResultWriter<ScenarioLine> writer = format().open(ScenarioLine.fields(), out);
    ScenarioTotals totals = new ScenarioTotals();
    long loans =
        forEachLoan(
            tape,
            loan -> ScenarioLine.allOf(risk.assess(loan, scenarios), scenarios),
            lines -> {
              lines.forEach(writer::write);
              lines.forEach(totals::add);
            });
    if (loans > 0) {
      writer.finish();
      if (format() == Format.TABLE) {
        totals.print(out);
        out.print(withRejections(new Summary()).toString());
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
    String toml =
        "# The assumptions used"
            + (loan.assumptions().outlook() instanceof LeaseOutlook
                ? ", besides the rent roll\n"
                : "\n")
            + AssumptionsWriter.toToml(assumptions);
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
