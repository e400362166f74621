package io.lienrisk.loss;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.collateral.Property;
import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.liquidation.LiquidationCosts;
import io.lienrisk.loan.Frequency;
import io.lienrisk.loan.Loan;
import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.Outlook;

/** Made-up loans and properties for the tests of loss. */
final class Examples {
  private Examples() {}

  /** 7% with 360-month amortization, on income of 7.784 and a value of 100. */
  static Exposure amortizing(double balance, int months) {
    return on(
        Loan.builder()
            .principal(balance)
            .rate(0.07)
            .termMonths(months)
            .amortizationMonths(360)
            .build(),
        7.784,
        100);
  }

  /** 100 at 10%, interest-only and paid annually. */
  static Exposure bullet(int months, double noi, double value) {
    return on(
        Loan.builder()
            .principal(100)
            .rate(0.10)
            .termMonths(months)
            .frequency(Frequency.ANNUAL)
            .interestOnly()
            .build(),
        noi,
        value);
  }

  static Exposure on(Loan loan, double noi, double value) {
    return Exposure.of(loan, Property.builder().noi(noi).value(value).build());
  }

  /** Income and value stay where they are. */
  static LognormalOutlook flat() {
    return LognormalOutlook.defaults()
        .withNoiGrowth(0)
        .withNoiVolatility(0)
        .withValueGrowth(0)
        .withValueVolatility(0);
  }

  static LossTable table(Exposure exposure, Outlook outlook) {
    return LossTable.of(exposure, outlook, LogisticDefault.defaults(), LiquidationCosts.defaults());
  }
}
