package io.lienrisk.cli.internal;

import com.google.common.collect.ImmutableMap;
import io.lienrisk.Assumptions;
import io.lienrisk.calibration.LogisticFit;
import io.lienrisk.io.internal.layout.Panels;
import io.lienrisk.io.internal.output.Destination;
import io.lienrisk.io.internal.toml.AssumptionsWriter;
import picocli.CommandLine.Command;

@Command(
    name = "fit",
    description = "Estimate the default model's coefficients from a panel of loan-years.")
final class FitCommand extends CalibrationCommand {
  FitCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run(Assumptions assumptions, Destination out) {
    LogisticFit fit = Panels.fit(input(Panels.COLUMNS));
    if (fit.ltvCoefficient().value() < 0 || fit.dscrCoefficient().value() > 0) {
      terminal.say(
          "this fit has default falling with LTV or rising with DSCR, so it cannot serve as assumptions");
    }
    return write(
        ImmutableMap.of(
            "intercept",
            fit.intercept(),
            "ltv",
            fit.ltvCoefficient(),
            "dscr",
            fit.dscrCoefficient()),
        () -> AssumptionsWriter.coefficients(fit.model()),
        out);
  }
}
