package io.lienrisk.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.collateral.UnderwritingPolicy;
import io.lienrisk.estimate.Estimate;
import io.lienrisk.estimate.Simulation;
import io.lienrisk.history.MarketPeriod;
import io.lienrisk.loan.Loan;
import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.Outlook;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtensionRiskTest {
  private static final ExtensionAssumptions USUAL = ExtensionAssumptions.defaults();
  private static final LognormalOutlook OUTLOOK = LognormalOutlook.defaults();

  /** Rates stay at 6%, so that mortgages cost 7.8%, and the cap rate never moves. */
  private static final ExtensionAssumptions STILL =
      USUAL.toBuilder()
          .rates(CirRates.defaults().withSpeed(0).withVolatility(0))
          .capRateNoise(0)
          .build();

  private static Loan.Builder papersLoan() {
    return Loan.builder().principal(8226.03).rate(0.080349).termMonths(120);
  }

  private static Exposure on(Loan.Builder loan, double noi, double value) {
    return Exposure.of(
        loan.build(), io.lienrisk.collateral.Property.builder().noi(noi).value(value).build());
  }

  private static Exposure base(int months) {
    return on(papersLoan().termMonths(months).amortizationMonths(360), 1000, 10968.04);
  }

  private static ExtensionRisk run(
      Exposure exposure, Outlook outlook, ExtensionAssumptions assumptions, int paths) {
    return ExtensionRisk.builder(assumptions, Simulation.defaults().withPaths(paths))
        .add(exposure, outlook)
        .simulate(Runnable::run, done -> {})
        .get(0);
  }

  /**
   * An independent implementation gives these, to the digits shown; four standard errors are added.
   */
  @Test
  void baseCase() {
    ExtensionRisk risk = run(base(120), OUTLOOK, USUAL, 100_000);
    near(risk.termDefault(), 0.102);
    near(risk.refinanced(), 0.767);
    near(risk.extended(), 0.131);
    near(risk.extensionDefault(), 0.016);
    near(risk.losses().get(0).overAllLoans(), 0.017);
    assertThat(risk.extended().standardError())
        .isCloseTo(Math.sqrt(0.131 * 0.869 / 100_000), withinPercentage(3));
  }

  private static void near(Estimate estimate, double expected) {
    assertThat(estimate.value()).isCloseTo(expected, within(0.0005 + 4 * estimate.standardError()));
  }

  /** By hand: at 80% LTV on a value that grows 3% a year, 75% is reached in the third year. */
  @Test
  void withoutVolatilityALoanIsExtendedUntilItQualifies() {
    Exposure exposure =
        on(papersLoan().principal(80).rate(0.06).termMonths(12).interestOnly(), 10, 100);
    ExtensionRisk risk =
        run(
            exposure,
            OUTLOOK.withNoiVolatility(0),
            STILL.toBuilder().riskPremiums(0.03, 0).build(),
            10);
    assertThat(risk.extended().value()).isEqualTo(1);
    assertThat(risk.gapIfExtended().orElseThrow().value())
        .isCloseTo(80 - 75 * Math.exp(0.03), within(1e-10));
    assertThat(risk.ltvAtMaturity().from(0)).isEqualTo(0.75);
    assertThat(risk.extensionYears().get(1).refinanced().value()).isEqualTo(1);
    assertThat(risk.losses())
        .allSatisfy(
            loss -> {
              double rate = (0.078 + loss.riskPremium()) / 12;
              assertThat(loss.ifExtended().orElseThrow().value())
                  .isCloseTo((1 - 0.005 / rate) * (1 - Math.pow(1 + rate, -24)), within(1e-12));
            });
  }

  /** By hand: value falls 15% a year, so it is below 95% of 80 a year after maturity. */
  @Test
  void defaultDuringExtensionRecoversPartOfTheBalance() {
    Exposure exposure =
        on(papersLoan().principal(80).rate(0).termMonths(12).interestOnly(), 10, 100);
    ExtensionRisk risk =
        run(exposure, OUTLOOK.withNoiVolatility(0).withNoiGrowth(-0.15), STILL, 10);
    assertThat(risk.extensionYears().get(0).defaulted().value()).isEqualTo(1);
    assertThat(risk.losses().get(0).overAllLoans().value())
        .isCloseTo(1 - 0.65 * Math.pow(1.009, -12), within(1e-12));
  }

  @Property(seed = "1", tries = 25)
  void outcomesAddUp(
      @ForAll @IntRange(min = 1, max = 200) int months,
      @ForAll @IntRange(min = 1, max = 30) int testMonths) {
    ExtensionRisk risk =
        run(base(months), OUTLOOK, USUAL.toBuilder().defaultTestMonths(testMonths).build(), 1500);
    assertThat(risk.termDefault().value() + risk.refinanced().value() + risk.extended().value())
        .isCloseTo(1, within(1e-15));
    assertThat(risk.hazardCurve().cumulativeDefault(months))
        .isCloseTo(risk.termDefault().value(), within(1e-14));
    double before = risk.extended().value();
    for (ExtensionYear year : risk.extensionYears()) {
      assertThat(year.defaulted().value() + year.refinanced().value() + year.extended().value())
          .isCloseTo(before, within(1e-15));
      before = year.extended().value();
    }
  }

  @Property(seed = "2", tries = 25)
  void tighterStandardsNeverLowerExtension(
      @ForAll @DoubleRange(max = 0.2) @Scale(3) double ltv,
      @ForAll @DoubleRange(max = 0.5) @Scale(3) double dscr) {
    ExtensionAssumptions tighter =
        USUAL.toBuilder()
            .policy(UnderwritingPolicy.ofMaxLtv(0.75 - ltv).withMinCoverage(1.3 + dscr))
            .build();
    assertThat(run(base(60), OUTLOOK, tighter, 1500).extended().value())
        .isGreaterThanOrEqualTo(run(base(60), OUTLOOK, USUAL, 1500).extended().value());
  }

  @Test
  void aLoanWithNoBalloonNeverExtends() {
    ExtensionRisk risk =
        run(
            on(papersLoan().termMonths(1200).amortizationMonths(1200), 1000, 10968.04),
            OUTLOOK,
            USUAL,
            500);
    assertThat(risk.extended().value()).isZero();
    assertThat(risk.extended().upper()).isBetween(0.007, 0.008);
    assertThat(risk.losses().get(0).ifExtended()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void threadsAndOtherLoansChangeNothing(int threads) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    List<Double> progress = new ArrayList<>();
    try {
      List<ExtensionRisk> together =
          ExtensionRisk.builder(USUAL, Simulation.defaults().withPaths(9000))
              .add(base(240), OUTLOOK)
              .add(base(67), OUTLOOK)
              .simulate(pool, progress::add);
      assertThat(together.get(1)).isEqualTo(run(base(67), OUTLOOK, USUAL, 9000));
      assertThat(progress).isSorted().endsWith(1.0);
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aLongRunCanBeInterrupted() {
    ExtensionRisk.Builder run =
        ExtensionRisk.builder(USUAL, Simulation.defaults().withPaths(100_000_000))
            .add(base(120), OUTLOOK);
    assertThatThrownBy(
            () -> run.simulate(Runnable::run, done -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void refusesAPropertyWithNoIncomeToCapitalize() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(on(papersLoan().interestOnly(), 0, 100), OUTLOOK, USUAL, 10))
        .withMessageStartingWith("noi must be above 0");
  }

  /** By hand: only the loan of 2001 meets a cap rate that is up by more than its growth. */
  @Test
  void historicalTestRollsOverEveryWindow() {
    double[] capRates = {0.08, 0.08, 0.08, 0.09, 0.08};
    LendingHistory history =
        LendingHistory.of(
            IntStream.range(0, 5)
                .mapToObj(
                    i ->
                        LendingTerms.builder(MarketPeriod.parse("200" + i))
                            .mortgageRate(0.05)
                            .capRate(capRates[i])
                            .policy(USUAL.policy())
                            .build())
                .toList());
    assertThat(history.rollingWindows(0, 24, 0).extended())
        .containsExactly(MarketPeriod.parse("2001"));
    assertThat(history.rollingWindows(0.06, 24, 0).extendedShare()).isEqualTo(1.0 / 3);
    assertThat(history.rollingWindows(0.061, 24, 0).extended()).isEmpty();
    assertThat(history.rollingWindows(0, 24, 120).extended()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> history.rollingWindows(0, 60, 0))
        .withMessageContainingAll("48 months", "60");
  }
}
