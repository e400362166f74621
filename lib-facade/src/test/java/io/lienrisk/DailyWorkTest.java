package io.lienrisk;

import static io.lienrisk.CreditRiskTest.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.loan.FloatingRate;
import io.lienrisk.loan.Schedule;
import io.lienrisk.outlook.Lease;
import io.lienrisk.outlook.LeaseOutlook;
import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.RentRoll;
import io.lienrisk.returns.Recoveries;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Scenarios, stages, floating rates, prepayment, pricing and rent rolls, through the facade. */
class DailyWorkTest {
  private static final Assumptions DEFAULTS = Assumptions.defaults();
  private static final CreditRisk RISK = CreditRisk.of(DEFAULTS);
  private static final Scenario SLUMP =
      Scenario.named("slump")
          .with(Overrides.none().withNoiPath(0.9, 0.8).withValuePath(0.8, 0.7).withIntercept(13));

  @Test
  void scenariosGiveAResultEachAndAWeightedOne() {
    Exposure loan = example(75, 60);
    WeightedAssessment result =
        RISK.assess(
            loan, Scenarios.of(Scenario.named("base").withWeight(0.75), SLUMP.withWeight(0.25)));
    Assessment base = result.byScenario().get("base");
    Assessment slump = result.byScenario().get("slump");
    assertThat(base).isEqualTo(RISK.assess(loan));
    assertThat(slump).isEqualTo(CreditRisk.of(DEFAULTS.under(SLUMP)).assess(loan));
    assertThat(slump.lifetimeDefault()).isGreaterThan(5 * base.lifetimeDefault());
    assertThat(result.weighted(Assessment::eclLifetime))
        .isCloseTo(0.75 * base.eclLifetime() + 0.25 * slump.eclLifetime(), within(1e-14));
    assertThat(result.lgd().orElseThrow())
        .isBetween(base.lgd().orElseThrow(), slump.lgd().orElseThrow());
    double pooled = result.cashFlowBased();
    assertThat(result.weighted(one -> one.expectedReturn().priceFor(pooled).orElseThrow()))
        .isCloseTo(1, within(1e-13));
  }

  @Test
  void aScenarioAppliesAfterTheAssumptionsOwnOverrides() {
    Assumptions assumptions =
        DEFAULTS
            .withMarketOverrides("NY", Overrides.none().withIntercept(1).withNoiGrowth(0.01))
            .under(
                SLUMP
                    .withPropertyTypeOverrides("office", Overrides.none().withValuePath(0.5))
                    .withMarketOverrides("NY", Overrides.none().withNoiPath(0.6))
                    .withDispersion(false));
    assertThat(assumptions.forExposure(example(75, 60).withMarket("NY").withPropertyType("office")))
        .isEqualTo(
            DEFAULTS.with(
                Overrides.none()
                    .withIntercept(13)
                    .withNoiGrowth(0.01)
                    .withNoiPath(0.6)
                    .withValuePath(0.5)
                    .withNoiVolatility(0)
                    .withValueVolatility(0)));
  }

  @Test
  void withoutDispersionThePathIsTheOutcome() {
    Exposure loan = example(75, 60);
    Schedule schedule = loan.loan().schedule();
    double expected =
        LogisticDefault.defaults()
            .annualProbability(
                schedule.balanceAfter(12) / 80, 0.9 * 7.784 / schedule.annualDebtService(1));
    Scenario exact =
        Scenario.named("exact")
            .with(Overrides.none().withNoiPath(0.9).withValuePath(0.8))
            .withDispersion(false);
    assertThat(CreditRisk.of(DEFAULTS.under(exact)).assess(loan).oneYearDefault())
        .isCloseTo(expected, withinPercentage(1e-6));
  }

  @Test
  void refusesBadScenarios() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenarios.of(SLUMP.withWeight(0.5), Scenario.named("b").withWeight(0.25)))
        .withMessage("weights must sum to 1, but was a sum of 0.75");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenarios.of(SLUMP, SLUMP.withWeight(0)))
        .withMessageContaining("twice");
    Assumptions curves =
        DEFAULTS.withCurves(HazardCurve.ofConstantAnnualHazard(0.01), Recoveries.ofConstant(0.6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CreditRisk.of(curves.under(SLUMP)).assess(example(75, 60)))
        .withMessageContaining("only short rates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CreditRisk.of(curves).lossDistribution(example(75, 60)))
        .withMessageStartingWith("curves must be left out");
  }

  @Test
  void aRateScenarioMovesAFloatingLoanAlone() {
    Exposure fixed = example(75, 60);
    Exposure floating =
        fixed.withLoan(fixed.loan().toBuilder().floatingRate(FloatingRate.ofMargin(0.07)).build());
    CreditRisk flat = CreditRisk.of(DEFAULTS.withShortRates(0));
    CreditRisk up =
        CreditRisk.of(flat.assumptions().under(Scenario.named("up").withShortRates(0, 0.03)));
    assertThat(flat.assess(floating).expectedReturn().defaultDates())
        .isEqualTo(RISK.assess(fixed).expectedReturn().defaultDates());
    assertThat(up.assess(fixed).lifetimeDefault()).isEqualTo(RISK.assess(fixed).lifetimeDefault());
    assertThat(up.assess(floating).lifetimeDefault())
        .isGreaterThan(2 * RISK.assess(fixed).lifetimeDefault());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RISK.extension(floating))
        .withMessageStartingWith("margin must be left out");
  }

  /** By hand: a loan of 90 in default gets 76 on its next payment date. */
  @Test
  void theStagePicksTheProvision() {
    Assessment unstaged = RISK.assess(example(90, 60));
    assertThat(unstaged.ecl()).isEmpty();
    assertThat(RISK.assess(example(90, 60).withStage(1)).ecl())
        .hasValue(unstaged.eclTwelveMonths());
    assertThat(RISK.assess(example(90, 60).withStage(2)).ecl()).hasValue(unstaged.eclLifetime());
    Assessment defaulted = RISK.assess(example(90, 60).withStage(3));
    assertThat(defaulted.oneYearDefault()).isEqualTo(1);
    assertThat(defaulted.ecl().orElseThrow()).isCloseTo(90 - 76 / (1 + 0.07 / 12), within(1e-11));
    assertThat(RISK.assess(example(50, 60).withStage(3)).ecl().orElseThrow())
        .isCloseTo(0, within(1e-11));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RISK.portfolio(List.of(example(90, 60).withId("a").withStage(3))))
        .withMessageStartingWith("a: stage must be 1 or 2");
  }

  @Test
  void prepaymentTakesLoansOutOfTheWayOfDefault() {
    Assessment held = RISK.assess(example(75, 120));
    Assessment prepaying =
        CreditRisk.of(DEFAULTS.withPrepayment(HazardCurve.ofConstantAnnualHazard(0.15)))
            .assess(example(75, 120));
    assertThat(prepaying.expectedLoss())
        .isBetween(0.3 * held.expectedLoss(), 0.7 * held.expectedLoss());
    assertThat(prepaying.lgd().orElseThrow()).isCloseTo(held.lgd().orElseThrow(), within(0.01));
  }

  @Test
  void underTheModelTheReturnPeaks() {
    Exposure loan = example(75, 60);
    double rate = RISK.rateFor(loan, 0.06).orElseThrow();
    assertThat(
            RISK.assess(loan.withLoan(loan.loan().repricedAt(rate)))
                .expectedReturn()
                .cashFlowBased())
        .isCloseTo(0.06, within(1e-10));
    assertThat(rate).isBetween(0.06, 0.07);
    assertThat(RISK.rateFor(loan, 0.2)).isEmpty();
  }

  @Test
  void theLargestLoanSitsOnItsLimit() {
    Exposure loan = example(75, 60);
    assertThat(
            RISK.largestLoan(loan, RiskLimit.ofLifetimeDefault(0.05))
                .orElseThrow()
                .lifetimeDefault())
        .isBetween(0.05 - 1e-9, 0.05);
    assertThat(
            RISK.largestLoan(loan, RiskLimit.ofOneYearDefault(0.001))
                .orElseThrow()
                .oneYearDefault())
        .isBetween(0.001 - 1e-9, 0.001);
    Assessment byLoss = RISK.largestLoan(loan, RiskLimit.ofExpectedLossShare(0.01)).orElseThrow();
    assertThat(byLoss.expectedLoss() / byLoss.exposure().loan().principal())
        .isBetween(0.01 - 1e-9, 0.01);
    assertThat(
            CreditRisk.of(DEFAULTS.with(Overrides.none().withBaselineHazard(0.02)))
                .largestLoan(loan, RiskLimit.ofOneYearDefault(0.01)))
        .isEmpty();
  }

  @Test
  void aRentRollAppliesToItsOwnLoanOverItsOwnMarket() {
    RentRoll roll = RentRoll.of(Lease.builder().rent(7).marketRent(8).buildRollingOver(0.2));
    Assumptions assumptions =
        DEFAULTS
            .withRentRolls(Map.of("a", roll))
            .withMarketOverrides("NY", Overrides.none().withNoiGrowth(0));
    assertThat(assumptions.forExposure(example(75, 60).withId("a").withMarket("NY")).outlook())
        .isEqualTo(LeaseOutlook.of(roll, LognormalOutlook.defaults().withNoiGrowth(0)));
    assertThat(assumptions.forExposure(example(75, 60).withId("b"))).isEqualTo(DEFAULTS);
  }
}
