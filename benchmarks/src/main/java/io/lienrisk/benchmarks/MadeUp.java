package io.lienrisk.benchmarks;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.collateral.Property;
import io.lienrisk.loan.Loan;
import java.util.List;
import java.util.stream.IntStream;

/** Made-up loans to time. */
final class MadeUp {
  private MadeUp() {}

  /** Ten years at 7%, with an LTV of 0.75 and a DSCR of 1.3. */
  static Exposure exposure() {
    Loan loan =
        Loan.builder().principal(75).rate(0.07).termMonths(120).amortizationMonths(360).build();
    return Exposure.of(loan, Property.builder().noi(7.784).value(100).build());
  }

  /** Copies of that loan, each on its own property. */
  static List<Exposure> book(int loans) {
    return IntStream.range(0, loans).mapToObj(i -> exposure().withId("made-up-" + i)).toList();
  }
}
