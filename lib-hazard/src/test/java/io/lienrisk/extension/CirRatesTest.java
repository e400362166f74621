package io.lienrisk.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lienrisk.loan.Frequency;
import io.lienrisk.loan.Loan;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CirRatesTest {
  /** Published: Tu and Eppli's mortgage rate of 8.03%. */
  @Test
  void defaultsGiveThePapersMortgageRate() {
    assertThat(ExtensionAssumptions.defaults().mortgageRate()).isCloseTo(0.0803, within(5e-5));
  }

  /** By hand: without volatility the rate is mean + (today − mean) exp(−speed × t). */
  @Test
  void zeroVolatilityAndZeroSpeedAreOrdinary() {
    CirRates calm = CirRates.defaults().withVolatility(0);
    assertThat(calm.bondPrice(10))
        .isCloseTo(Math.exp(-0.75 + 0.15 * (1 - Math.exp(-1))), within(1e-15));
    assertThat(calm.withSpeed(0).bondPrice(10)).isCloseTo(Math.exp(-0.6), within(1e-15));
    assertThat(new CirStep(calm).next(0.06, 3))
        .isCloseTo(0.075 - 0.015 * Math.exp(-0.1 / 12), within(1e-15));
    assertThat(new CirStep(CirRates.defaults().withSpeed(0)).next(0, 3)).isZero();
  }

  /** Published: Cox, Ingersoll and Ross's long yield, 2 × speed × mean / (root + speed). */
  @Test
  void veryLongHorizonsReachTheLongYield() {
    assertThat(CirRates.defaults().zeroYield(1e6))
        .isCloseTo(0.015 / (Math.sqrt(0.0228) + 0.1), within(1e-6));
    assertThat(CirRates.defaults().bondPrice(0)).isEqualTo(1);
  }

  /** The second case breaks the Feller condition. */
  @ParameterizedTest
  @CsvSource({"0.06, 0.1, 0.075, 0.08", "0.05, 0.1, 0.1, 0.5", "0, 2, 0.03, 0.3"})
  void simulatedDiscountFactorsAgreeWithTheClosedForm(
      double today, double speed, double mean, double volatility) {
    CirRates rates =
        CirRates.defaults()
            .withShortRate(today)
            .withSpeed(speed)
            .withMean(mean)
            .withVolatility(volatility);
    SummaryStatistics factors = new SummaryStatistics();
    for (int block = 0; block < 40; block++) {
      double[][] paths = new MortgageMarket(rates, 1, block, 1000, 120, 0).shortRates;
      for (int path = 0; path < 1000; path++) {
        double integral = 0;
        for (int month = 1; month <= 120; month++) {
          integral += (paths[month - 1][path] + paths[month][path]) / 24;
        }
        factors.addValue(Math.exp(-integral));
      }
    }
    assertThat(factors.getMean())
        .isCloseTo(rates.bondPrice(10), within(4 * factors.getStandardDeviation() / 200));
  }

  @Property(seed = "1", tries = 300)
  void bracketedMortgageValueDecidesAsThePlainSumDoes(
      @ForAll @IntRange(min = 1, max = 119) int month,
      @ForAll @DoubleRange(max = 0.7) @Scale(5) double rate,
      @ForAll @DoubleRange(min = 0.98, max = 1.02) @Scale(6) double factor) {
    Loan loan =
        Loan.builder()
            .principal(100)
            .rate(0.07)
            .termMonths(120)
            .frequency(Frequency.QUARTERLY)
            .amortizationMonths(300)
            .build();
    double plain = 0;
    for (int period = 1; period <= 40; period++) {
      double years = (3 * period - month) / 12.0;
      plain +=
          years <= 0
              ? 0
              : loan.schedule().cashFlow(period)
                  * CirRates.defaults().withShortRate(rate).bondPrice(years)
                  * Math.exp(-0.018 * years);
    }
    Assume.that(factor != 1);
    assertThat(
            new MortgageValue(loan, month, ExtensionAssumptions.defaults())
                .exceeds(factor * plain, rate))
        .isEqualTo(factor < 1);
  }
}
