package io.lienrisk.cli.internal;

import com.google.common.collect.ImmutableMap;
import io.lienrisk.Assumptions;
import io.lienrisk.calibration.OutlookFit;
import io.lienrisk.io.internal.layout.Histories;
import io.lienrisk.io.internal.output.Destination;
import io.lienrisk.io.internal.toml.AssumptionsWriter;
import picocli.CommandLine.Command;

@Command(
    name = "fit-outlook",
    description = "Estimate growth, volatility and correlation from a history of income and value.")
final class FitOutlookCommand extends CalibrationCommand {
  FitOutlookCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run(Assumptions assumptions, Destination out) {
    OutlookFit fit = Histories.outlook(input(Histories.PROPERTY));
    return write(
        ImmutableMap.of(
            "noi_growth",
            fit.noiGrowth(),
            "noi_volatility",
            fit.noiVolatility(),
            "value_growth",
            fit.valueGrowth(),
            "value_volatility",
            fit.valueVolatility(),
            "correlation",
            fit.correlation()),
        () -> AssumptionsWriter.outlook(fit.outlook()),
        out);
  }
}
