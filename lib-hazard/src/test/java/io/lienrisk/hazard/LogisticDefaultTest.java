package io.lienrisk.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class LogisticDefaultTest {
  /** Published: the ranges in Wheaton and others' text, read as 1% to 99%. */
  @Test
  void defaultsAreThePapersRanges() {
    for (LogisticDefault model :
        List.of(LogisticDefault.defaults(), LogisticDefault.ofRanges(0.95, 1.25, 1.0, 0.8))) {
      assertThat(model.annualProbability(0.95, 1.0)).isCloseTo(0.01, within(1e-14));
      assertThat(model.annualProbability(1.25, 1.0)).isCloseTo(0.99, within(1e-14));
      assertThat(model.annualProbability(0.95, 0.8)).isCloseTo(0.99, within(1e-14));
    }
  }

  @Test
  void baselineCompetesWithTheLogisticButNotWithTheBalloon() {
    LogisticDefault model = LogisticDefault.ofCoefficients(0, 0, 0).withBaselineHazard(0.1);
    assertThat(model.annualProbability(1, 1)).isEqualTo(0.55);
    assertThat(model.balloonProbability(1)).isEqualTo(0.5);
  }

  @Test
  void extremeRatiosGiveZeroOrOne() {
    assertThat(LogisticDefault.defaults().annualProbability(1e9, -1e9)).isEqualTo(1);
    assertThat(LogisticDefault.defaults().annualProbability(0, 1e9)).isZero();
  }

  @Test
  void refusesSwappedAndBadArguments() {
    refused(() -> LogisticDefault.ofCoefficients(12, -45, 30), "ltvCoefficient must be from 0");
    refused(
        () -> LogisticDefault.ofCoefficients(12, 30, 45),
        "dscrCoefficient must be from -1000000 to 0");
    refused(() -> LogisticDefault.ofRanges(1, 1, 1, 0.8), "failingLtv must be above");
    refused(() -> LogisticDefault.ofRanges(0.95, 1.25, 1, 1), "failingDscr must be below");
    refused(() -> LogisticDefault.defaults().withBaselineHazard(2), "baselineHazard");
    refused(() -> LogisticDefault.defaults().annualProbability(Double.NaN, 1), "ltv must");
    refused(() -> LogisticDefault.defaults().annualProbability(1, Double.NaN), "dscr must");
  }

  private static void refused(Supplier<Object> make, String message) {
    assertThatIllegalArgumentException().isThrownBy(make::get).withMessageContaining(message);
  }
}
