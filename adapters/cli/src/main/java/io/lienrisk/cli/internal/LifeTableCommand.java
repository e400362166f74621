package io.lienrisk.cli.internal;

import io.lienrisk.Assumptions;
import io.lienrisk.calibration.LifeTable;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.internal.Checks;
import io.lienrisk.io.internal.layout.Panels;
import io.lienrisk.io.internal.output.Destination;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.io.internal.table.Table;
import io.lienrisk.io.internal.toml.AssumptionsWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "life-table", description = "Estimate hazards by loan age from loans' histories.")
final class LifeTableCommand extends CalibrationCommand {
  @Option(
      names = "--recovery",
      paramLabel = "RATE",
      description = "The recovery rate to save beside the hazards.")
  private @Nullable Double recovery;

  LifeTableCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run(Assumptions assumptions, Destination out) {
    if (recovery != null) {
      Checks.fraction("--recovery", recovery);
    }
    Table history = input(Panels.COLUMNS);
    if (Panels.isByLoanYear(history)) {
      terminal.say(
          "each row is taken as one loan in one year of its age; for a row a loan, give exit_months");
    }
    LifeTable table = Panels.lifeTable(history);
    List<Field<Integer>> fields =
        new ArrayList<>(
            List.of(
                Field.number("age_years", Style.COUNT, year -> year),
                Field.number("at_risk", Style.RATIO, table::atRisk),
                Field.number("defaults", Style.COUNT, year -> (double) table.defaults(year))));
    fields.addAll(
        Field.interval("hazard", Style.FINE_PERCENT, year -> Optional.of(table.hazard(year))));
    fields.addAll(
        Field.interval(
            "cumulative_default",
            Style.FINE_PERCENT,
            year -> Optional.of(table.cumulativeDefault(year))));
    return write(
        fields,
        IntStream.rangeClosed(table.firstYear(), table.lastYear()).boxed().toList(),
        () ->
            AssumptionsWriter.curves(curveForNewLoans(table), Checks.given("--recovery", recovery)),
        out);
  }

  private static HazardCurve curveForNewLoans(LifeTable table) {
    if (table.firstYear() > 1) {
      throw new IllegalArgumentException(
          "a curve for new loans cannot be saved: no loan is seen before year "
              + table.firstYear()
              + " of its age");
    }
    return table.hazardCurveFrom(1);
  }
}
