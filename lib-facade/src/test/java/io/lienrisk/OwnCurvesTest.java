package io.lienrisk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.collateral.Property;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.loan.Frequency;
import io.lienrisk.loan.Loan;
import io.lienrisk.returns.ExpectedReturn;
import io.lienrisk.returns.Recoveries;
import org.junit.jupiter.api.Test;

/** A lender's own curves in the place of the default model. */
class OwnCurvesTest {
  private static final HazardCurve HAZARDS = HazardCurve.ofConstantAnnualHazard(0.05);
  private static final Recoveries RECOVERIES = Recoveries.ofAnnual(0.6, 0.3).withLastHeldFlat();
  private static final Assumptions CURVES = Assumptions.defaults().withCurves(HAZARDS, RECOVERIES);
  private static final Exposure LOAN =
      Exposure.of(
          Loan.builder()
              .principal(100)
              .rate(0.08)
              .termMonths(36)
              .frequency(Frequency.QUARTERLY)
              .interestOnly()
              .price(0.97)
              .build(),
          Property.builder().noi(10).value(200).build());

  @Test
  void theAssessmentIsTheExpectedReturnOnThoseCurves() {
    Assessment assessed = CreditRisk.of(CURVES).assess(LOAN);
    ExpectedReturn direct = ExpectedReturn.of(LOAN.loan(), HAZARDS, RECOVERIES);
    assertThat(assessed.expectedReturn()).isEqualTo(direct);
    assertThat(assessed.expectedLoss()).isEqualTo(direct.expectedLoss());
    assertThat(assessed.lgd()).isEqualTo(direct.lgd());
    assertThat(assessed.eclTwelveMonths()).isEqualTo(direct.eclTwelveMonths());
    assertThat(assessed.lossTable()).isEmpty();
    assertThat(CreditRisk.of(Assumptions.defaults()).assess(LOAN).lossTable()).isPresent();
  }

  /** By hand: 40% of the 102 that is owed, though the property would repay it all. */
  @Test
  void aLoanInDefaultRecoversTheFirstRate() {
    assertThat(CreditRisk.of(CURVES).assess(LOAN.withStage(3)).expectedLoss())
        .isCloseTo(40.8, within(1e-12));
  }

  @Test
  void theCurvesTellAssumptionsApart() {
    assertThat(CURVES)
        .isNotEqualTo(Assumptions.defaults())
        .isNotEqualTo(CURVES.withCurves(HAZARDS, Recoveries.ofConstant(0.6)))
        .isEqualTo(Assumptions.defaults().withCurves(HAZARDS, RECOVERIES));
  }

  @Test
  void onlyRecoveriesWithALagReplaceTheRecoveryLag() {
    Assumptions lagged = Assumptions.defaults().withRecoveryLagMonths(7);
    assertThat(lagged.withCurves(HAZARDS, RECOVERIES).recoveryLagMonths()).isEqualTo(7);
    assertThat(lagged.withCurves(HAZARDS, RECOVERIES.withLagMonths(2)).recoveryLagMonths())
        .isEqualTo(2);
  }

  @Test
  void oneScenarioPoolsToItsOwnReturnWithALag() {
    CreditRisk risk = CreditRisk.of(CURVES.withRecoveryLagMonths(7));
    assertThat(risk.assess(LOAN, Scenarios.of(Scenario.named("base"))).cashFlowBased())
        .isCloseTo(risk.assess(LOAN).expectedReturn().cashFlowBased(), within(1e-14));
  }
}
