package io.lienrisk.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import io.lienrisk.cli.internal.Run.Cells;
import io.lienrisk.extension.CirRates;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.loan.DayCount;
import io.lienrisk.loan.Frequency;
import io.lienrisk.loan.Loan;
import io.lienrisk.returns.ExpectedReturn;
import io.lienrisk.returns.Irr;
import io.lienrisk.returns.Recoveries;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Results that were reported by servicers or computed independently, at their stated tolerances.
 */
@Tag("outside-data")
class ReferenceResultsTest {
  /** A list such as "1;2*3", which is 1, 2, 2, 2. */
  private static double[] list(String text) {
    return Splitter.on(';')
        .splitToStream(text)
        .map(item -> Splitter.on('*').splitToList(item))
        .flatMapToDouble(
            item ->
                DoubleStream.generate(() -> Double.parseDouble(item.get(0)))
                    .limit(item.size() == 1 ? 1 : Long.parseLong(item.get(1))))
        .toArray();
  }

  private static Loan.Builder loan(Cells row) {
    Loan.Builder loan =
        Loan.builder()
            .principal(row.number("principal"))
            .rate(row.number("rate"))
            .termMonths(row.whole("term_months"));
    if (!row.text("first_payment_date").isEmpty()) {
      loan.dayCount(DayCount.ACTUAL_360)
          .firstPaymentDate(LocalDate.parse(row.text("first_payment_date")));
    }
    return row.whole("amortization_months") == 0
        ? loan.interestOnly()
        : loan.amortizationMonths(row.whole("amortization_months"))
            .interestOnlyMonths(row.whole("interest_only_months"));
  }

  @Test
  void irr() throws IOException {
    assertThat(Run.reference("irr.csv"))
        .hasSize(13)
        .allSatisfy(
            row ->
                assertThat(Irr.roots(list(row.text("cash_flows"))))
                    .containsExactly(
                        row.text("roots").equals("none") ? new double[0] : list(row.text("roots")),
                        within(1e-10)));
  }

  @Test
  void servicerBalances() throws IOException {
    assertThat(Run.reference("servicer-balances.csv"))
        .hasSize(36)
        .allSatisfy(
            row ->
                assertThat(loan(row).build().schedule().balanceAfter(row.whole("payments_made")))
                    .isCloseTo(row.number("reported_balance"), within(5.0)));
  }

  @Test
  void expectedReturns() throws IOException {
    assertThat(Run.reference("expected-return.csv"))
        .hasSize(8)
        .allSatisfy(
            row -> {
              ExpectedReturn result =
                  ExpectedReturn.of(
                      loan(row)
                          .frequency(Frequency.ofPeriodsPerYear(row.whole("payments_per_year")))
                          .price(row.number("price"))
                          .build(),
                      HazardCurve.ofAnnualHazards(list(row.text("annual_hazards"))),
                      Recoveries.ofAnnual(list(row.text("annual_recoveries"))));
              assertThat(result.contractYield())
                  .isCloseTo(row.number("contract_yield"), within(1e-10));
              assertThat(result.returnBased()).isCloseTo(row.number("return_based"), within(1e-10));
              assertThat(result.cashFlowBased())
                  .isCloseTo(row.number("cash_flow_based"), within(1e-10));
              assertThat(result.eclTwelveMonths())
                  .isCloseTo(row.number("ecl_12m"), withinPercentage(1e-8));
              assertThat(result.eclLifetime())
                  .isCloseTo(row.number("ecl_lifetime"), withinPercentage(1e-8));
            });
  }

  @Test
  void realTape() throws IOException {
    List<Cells> ours = Run.csv("assess", Run.outside("data/ubs-2017-c1.csv"));
    assertThat(ours)
        .hasSize(56)
        .zipSatisfy(
            Run.reference("ubs-2017-c1-assessed.csv"),
            (row, expected) -> {
              assertThat(row.text("id")).isEqualTo(expected.text("id"));
              for (String exact : List.of("ltv", "dscr", "contract_yield")) {
                near(row, expected, exact, 1e-8, 0);
              }
              near(row, expected, "pd_1y", 0.003, 0.02);
              near(row, expected, "pd_lifetime", 0.003, 0.02);
              near(row, expected, "expected_loss", 0.001 * row.number("balance"), 0.02);
              near(row, expected, "expected_return_cash_flow_based", 3e-4, 0);
              near(row, expected, "expected_return_return_based", 1e-3, 0);
              if (expected.number("pd_lifetime") > 0.01) {
                near(row, expected, "lgd", 0.02, 0);
              }
            });
  }

  private static void near(
      Cells row, Cells expected, String column, double absolute, double relative) {
    double figure = expected.number(column);
    assertThat(row.number(column))
        .as(column)
        .isCloseTo(figure, within(absolute + relative * Math.abs(figure)));
  }

  @Test
  void usHousingCohorts() throws IOException {
    assertThat(Run.csv("cohorts", Run.outside("data/us-housing-1970-2020.csv")))
        .hasSize(51)
        .zipSatisfy(
            Run.reference("us-housing-cohorts.csv"),
            (row, expected) -> {
              assertThat(row.text("period")).isEqualTo(expected.text("period"));
              near(row, expected, "origination_ltv", 1e-9, 0);
              near(row, expected, "origination_icr", 1e-9, 0);
              if (expected.text("refinance_default_rate").isEmpty()) {
                assertThat(row.text("refinance_default_rate")).isEmpty();
              } else {
                near(row, expected, "refinance_default_rate", 1e-9, 0);
              }
            });
  }

  /** Computed independently from the tape. */
  @Test
  void resilienceOfTheRealTape() {
    List<Cells> rows =
        Run.csv("resilience", Run.outside("data/ubs-2017-c1.csv"), "--shocks", "0,0.2");
    assertThat(rows)
        .extracting(row -> row.text("vintage"))
        .containsExactly("2016", "2016", "2017", "2017");
    assertThat(rows.get(2).text("aggregate_lgl")).isEmpty();
    assertThat(
            Stream.of(
                    "magnitude_of_loss",
                    "aggregate_lgl",
                    "breakeven_p90",
                    "size_ltv_slope",
                    "size_ltv_slope_upper")
                .mapToDouble(rows.get(3)::number)
                .toArray())
        .containsExactly(
            new double[] {0.0346288396, 0.0709614372, -0.0883458647, -3.2740782651, -1.1174185252},
            within(1e-9));
  }

  @Test
  void cirBondPrices() throws IOException {
    assertThat(Run.reference("cir-bond-prices.csv"))
        .hasSize(19)
        .allSatisfy(
            row ->
                assertThat(
                        CirRates.defaults()
                            .withShortRate(row.number("short_rate"))
                            .withSpeed(row.number("speed"))
                            .withMean(row.number("mean"))
                            .withVolatility(row.number("volatility"))
                            .bondPrice(row.number("years")))
                    .isCloseTo(row.number("price"), within(1e-10)));
  }

  @Test
  void multifamilyFit() {
    List<Cells> terms = Run.csv("fit", Run.outside("data/multifamily-defaults.csv"));
    assertThat(
            terms.stream()
                .flatMapToDouble(
                    row -> DoubleStream.of(row.number("estimate"), row.number("standard_error")))
                .toArray())
        .containsExactly(
            new double[] {-9.746650, 1.489263, 5.891081, 1.442918, -0.762339, 0.457876},
            within(1e-5));
  }

  /** The figures that the manual gives among the limits. */
  @Test
  void backtestOfTheRealTape() {
    Cells all =
        Iterables.getLast(
            Run.csv(
                "backtest",
                Run.outside("data/ubs-2017-c1.csv"),
                "--outcomes",
                Run.outside("data/ubs-2017-c1-outcomes.csv")));
    assertThat(all.whole("actual_defaults")).isEqualTo(8);
    assertThat(all.number("expected_defaults")).isCloseTo(2.9, within(0.05));
    assertThat(all.number("auc")).isCloseTo(0.50, within(0.01));
  }

  @Test
  void portfolioOfTheRealTape() throws IOException {
    Cells level = Run.csv("portfolio", Run.outside("data/ubs-2017-c1.csv")).get(0);
    double expected =
        Run.reference("ubs-2017-c1-assessed.csv").stream()
            .mapToDouble(row -> row.number("expected_loss"))
            .sum();
    assertThat(level.number("expected_loss"))
        .isCloseTo(
            expected,
            within(2.04 * (level.number("expected_loss_upper") - level.number("expected_loss"))));
    assertThat(level.number("var"))
        .isBetween(level.number("expected_loss"), level.number("expected_shortfall"));
  }
}
