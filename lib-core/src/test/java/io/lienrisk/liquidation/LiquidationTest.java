package io.lienrisk.liquidation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.estimate.Estimate;
import io.lienrisk.estimate.Histogram;
import io.lienrisk.loan.Loan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiquidationTest {
  private static final LiquidationCosts USUAL = LiquidationCosts.defaults();

  private static io.lienrisk.collateral.Property worth(double value) {
    return io.lienrisk.collateral.Property.builder().value(value).build();
  }

  private static Resilience book(LiquidationCosts costs, double... balances) {
    Resilience.Builder book = Resilience.builder(costs);
    Arrays.stream(balances).forEach(balance -> book.add(balance, worth(100)));
    return book.build();
  }

  /** Published: McCann and Ryan's 90th-percentile breakevens, which are those of round LTVs. */
  @ParameterizedTest
  @CsvSource({"90, 0.18", "92, 0.21", "100, 0.32"})
  void reproducesThePublishedBreakevens(double balance, double breakeven) {
    assertThat(Liquidation.of(balance, worth(100), USUAL).breakeven().orElseThrow())
        .isCloseTo(breakeven, within(0.005));
  }

  /** By hand: 100 × 0.9 × 0.76 − 4.4 = 64. */
  @Test
  void oneLoanUnderAShock() {
    Liquidation sale =
        Liquidation.of(80, worth(100), USUAL.withFixedCosts(4.4)).withPriceShock(0.1);
    assertThat(
            new double[] {
              sale.recoveryValue(), sale.loss(), sale.lgl(), sale.lgd(0.25), sale.highestSafeLtv()
            })
        .containsExactly(new double[] {64, 16, 0.2, 0.15, 0.64}, within(1e-13));
    assertThat(sale.withPriceShock(1).loss()).isEqualTo(80);
  }

  @Test
  void aSplitNoteSellsItsShare() {
    Loan note = Loan.builder().principal(38).rate(0).termMonths(1).interestOnly().build();
    Exposure exposure = Exposure.of(note, worth(100)).withShare(0.25);
    assertThat(Liquidation.of(exposure, USUAL).lgl()).isCloseTo(0.5, within(1e-15));
    assertThat(Resilience.builder(USUAL).add(exposure).build().magnitudeOfLoss(0))
        .isCloseTo(0.5, within(1e-15));
  }

  /** By hand: the loan of 60.8 is exactly covered, so only the 100 loses. */
  @Test
  void aLoanOnItsBreakevenIsNotALosingOne() {
    Resilience book = book(USUAL, 60.8, 100, 39.2);
    assertThat(book.magnitudeOfLoss(0.2)).isCloseTo(39.2 / 200, within(1e-14));
    assertThat(book.aggregateLgl(0.2).orElseThrow()).isCloseTo(0.392, within(1e-14));
    assertThat(book.withLtvCap(0.76).aggregateLgl(0)).isEmpty();
    assertThat(book.withLtvCap(0.76).balance()).isCloseTo(176, within(1e-12));
  }

  /** By hand, as Excel's PERCENTILE.INC. */
  @Test
  void breakevenDistribution() {
    Resilience book = book(LiquidationCosts.none(), 115, 80, 119, 90, 200);
    assertThat(book.breakevenPercentile(0.9).orElseThrow())
        .isCloseTo(0.19 + 0.6 * 0.81, within(1e-14));
    assertThat(book.breakevenPercentile(1)).hasValue(1);
    Histogram bins = book.breakevenHistogram(0.05);
    assertThat(IntStream.range(0, bins.bins()).mapToObj(bins::from))
        .containsExactly(-0.2, -0.1, 0.15, 1.0);
    assertThat(bins.to(2)).isEqualTo(0.2);
    assertThat(bins.share(2)).isEqualTo(0.4);
    assertThat(bins.standardError(2)).isCloseTo(Math.sqrt(0.24 / 5), within(1e-15));
    assertThat(book(USUAL.withLegalCosts(1), 80).breakevenPercentile(0.5)).isEmpty();
  }

  /**
   * By hand: ln sizes of 0, 2 and 1 on LTVs a tenth apart; t with one degree of freedom is 12.7062.
   */
  @Test
  void slopeOfLogSizeOnLtv() {
    Resilience.Builder book =
        Resilience.builder(USUAL).add(1, worth(1 / 0.5)).add(Math.exp(2), worth(Math.exp(2) / 0.6));
    assertThat(book.build().sizeLtvSlope().orElseThrow()).isCloseTo(20, within(1e-10));
    assertThat(book.build().sizeLtvSlopeEstimate()).isEmpty();
    Estimate slope =
        book.add(Math.E, worth(Math.E / 0.7)).build().sizeLtvSlopeEstimate().orElseThrow();
    assertThat(slope.value()).isCloseTo(5, within(1e-10));
    assertThat(slope.upper()).isCloseTo(5 + 12.7062 * Math.sqrt(75), within(1e-3));
    assertThat(slope.lower()).isCloseTo(10 - slope.upper(), within(1e-9));
  }

  @Test
  void oneLoanOrOneLtvHasNoSlope() {
    assertThat(book(USUAL, 80).sizeLtvSlope()).isEmpty();
    Resilience.Builder book = Resilience.builder(USUAL);
    IntStream.range(1, 50).forEach(size -> book.add(size, worth(size / 0.73)));
    assertThat(book.build().sizeLtvSlope()).isEmpty();
  }

  @Property(seed = "1", tries = 300)
  void lossIsZeroAtTheBreakevenAndNeverFallsWithTheShock(
      @ForAll @DoubleRange(min = 1, max = 300) double balance,
      @ForAll @DoubleRange(max = 50) double fixed,
      @ForAll @DoubleRange(max = 0.5) double shock,
      @ForAll @DoubleRange(max = 0.5) double more) {
    Liquidation sale = Liquidation.of(balance, worth(100), USUAL.withFixedCosts(fixed));
    Liquidation even = sale.withPriceShock(-sale.breakeven().orElseThrow());
    assertThat(even.loss()).isZero();
    assertThat(even.recoveryValue()).isCloseTo(balance, within(1e-10));
    assertThat(sale.withPriceShock(shock + more).loss())
        .isGreaterThanOrEqualTo(sale.withPriceShock(shock).loss());
  }

  @Property(seed = "2", tries = 300)
  void aggregateLglIsNeverBelowMagnitudeOfLoss(
      @ForAll @Size(min = 1, max = 30) List<@DoubleRange(min = 1, max = 130) Double> balances,
      @ForAll @DoubleRange(max = 1) double shock) {
    Resilience book = book(USUAL, Doubles.toArray(balances));
    assertThat(book.aggregateLgl(shock).orElse(0))
        .isGreaterThanOrEqualTo(book.magnitudeOfLoss(shock));
  }

  @Test
  void refusesBadInput() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> book(USUAL, 80).magnitudeOfLoss(20))
        .withMessageContainingAll("priceShock", "to 1, but was 20");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> book(USUAL))
        .withMessageStartingWith("loans must be from 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> book(USUAL, 80).withLtvCap(80))
        .withMessageStartingWith("ltvCap");
  }
}
