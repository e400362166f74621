package io.lienrisk;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.collateral.Property;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.loan.DayCount;
import io.lienrisk.loan.Frequency;
import io.lienrisk.loan.Loan;
import io.lienrisk.returns.Recoveries;
import java.time.LocalDate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

/** Generators of made-up loans, curves and exposures that reach the edges. */
abstract class Books {
  private static Arbitrary<Double> between(double min, double max) {
    return Arbitraries.doubles().between(min, max).ofScale(4);
  }

  @Provide
  Arbitrary<Loan> loans() {
    return Combinators.combine(
            between(1, 1e9),
            between(0, 0.25),
            Arbitraries.of(Frequency.class),
            Arbitraries.of(DayCount.class),
            Arbitraries.integers().between(1, 40),
            Arbitraries.integers().between(0, 90),
            between(0, 1),
            between(0.5, 1.5))
        .as(
            (principal, rate, frequency, dayCount, periods, amortization, interestOnly, price) -> {
              int step = frequency.periodMonths();
              Loan.Builder loan =
                  Loan.builder()
                      .principal(principal)
                      .rate(rate)
                      .frequency(frequency)
                      .termMonths(periods * step)
                      .dayCount(dayCount)
                      .firstPaymentDate(LocalDate.of(2024, 1, 31))
                      .price(price);
              return amortization == 0
                  ? loan.interestOnly().build()
                  : loan.amortizationMonths(amortization * step)
                      .interestOnlyMonths(step * (int) (interestOnly * periods))
                      .build();
            });
  }

  @Provide
  Arbitrary<HazardCurve> curves() {
    return Arbitraries.frequencyOf(Tuple.of(9, between(0, 0.2)), Tuple.of(1, between(0, 1)))
        .array(double[].class)
        .ofMinSize(1)
        .ofMaxSize(10)
        .map(hazards -> HazardCurve.ofAnnualHazards(hazards).withLastHeldFlat());
  }

  @Provide
  Arbitrary<Recoveries> recoveries() {
    return Combinators.combine(
            between(0, 1).array(double[].class).ofMinSize(1).ofMaxSize(10), between(0, 30))
        .as((rates, lag) -> Recoveries.ofAnnual(rates).withLastHeldFlat().withLagMonths(lag));
  }

  @Provide
  Arbitrary<Double> fractions() {
    return between(0, 1);
  }

  @Provide
  Arbitrary<Exposure> exposures() {
    return Combinators.combine(loans(), between(0.2, 1.4), between(-0.02, 0.2), between(0.1, 1))
        .as(
            (loan, ltv, capRate, share) -> {
              double value = loan.principal() / ltv / share;
              return Exposure.of(loan, Property.builder().value(value).noi(capRate * value).build())
                  .withShare(share);
            });
  }
}
