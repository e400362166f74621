package io.lienrisk.cli.internal;

import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.Outcome;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.extension.ExtensionRisk;
import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.io.internal.layout.Tape;
import io.lienrisk.io.internal.output.Destination;
import io.lienrisk.io.internal.output.ResultWriter;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.io.internal.result.Bin;
import io.lienrisk.io.internal.result.ExtensionFields;
import io.lienrisk.io.internal.table.Table;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "extension",
    description = "Whether each loan's balloon can be refinanced, by simulation.")
final class ExtensionCommand extends TapeCommand {
  enum Detail {
    YEARS,
    LTV
  }

  @Option(
      names = "--premiums",
      split = ",",
      paramLabel = "PREMIUM",
      description = "Risk premiums, in place of the assumed one: a row for each.")
  private double @Nullable [] premiums;

  @Option(
      names = "--detail",
      paramLabel = "years|ltv",
      description = "Each loan's outcomes by year, or its LTV at maturity.")
  private @Nullable Detail detail;

  private long started;

  ExtensionCommand(Terminal terminal) {
    super(terminal);
  }

  /** Enough loans to make the market's paths a small part of the work. */
  @Override
  int batchSize() {
    return 128;
  }

  @Override
  long run(Table tape, Assumptions given, Destination out) {
    Tape.requireLoans(tape);
    Tape.requireProperties(tape);
    double[] chosen = premiums;
    Assumptions assumptions =
        chosen == null
            ? given
            : given.withExtension(
                Flags.naming(
                    "--premiums",
                    () -> given.extension().toBuilder().riskPremiums(chosen).build()));

    terminal.say(
        "these assumptions put today's mortgage rate at "
            + Style.FINE_PERCENT.show(assumptions.extension().mortgageRate())
            + "; [extension] sets it");
    if (given.hazardCurve().isPresent()
        || given.prepayment().isPresent()
        || !given.defaultModel().equals(LogisticDefault.defaults())) {
      terminal.say(
          "[default], [curves] and [prepayment] are not used: this model has its own rule for default");
    }

    CreditRisk risk = CreditRisk.of(assumptions);
    if (detail == Detail.YEARS) {
      return write(
          tape, risk, format().open(ExtensionFields.byYear(), out), ExtensionFields.Year::allOf);
    }
    return detail == Detail.LTV
        ? write(
            tape,
            risk,
            format().open(ExtensionFields.byLtv(), out),
            (id, loan) -> Bin.allOf(id, loan.ltvAtMaturity()))
        : write(
            tape, risk, format().open(ExtensionFields.byLoan(), out), ExtensionFields.Line::allOf);
  }

  private <T> long write(
      Table tape,
      CreditRisk risk,
      ResultWriter<T> writer,
      BiFunction<String, ExtensionRisk, List<T>> rows) {
    UnusedOverrides unused = new UnusedOverrides(risk.assumptions());
    long loans =
        forEachLoan(
            tape,
            row -> true,
            batch -> simulate(risk, batch),
            (exposure, result) -> {
              unused.see(exposure);
              rows.apply(exposure.id().orElseThrow(), result).forEach(writer::write);
            });
    if (loans > 0) {
      writer.finish();
      unused.report(terminal);
    }
    return loans;
  }

  private List<Outcome<ExtensionRisk>> simulate(CreditRisk risk, List<Exposure> batch) {
    String which = "loans " + (started + 1) + " to " + (started + batch.size());
    started += batch.size();
    return risk.extensionAll(batch, executor(), new Progress(terminal, which));
  }
}
