package io.lienrisk.loan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VariableRateTest {
  private static Loan.Builder loan() {
    return Loan.builder().principal(100).rate(0.05).termMonths(48).amortizationMonths(48);
  }

  private static double[] rates(Loan.Builder loan) {
    return IntStream.of(1, 18, 19, 25, 48).mapToDouble(loan.build().schedule()::rate).toArray();
  }

  @ParameterizedTest
  @EnumSource(DayCount.class)
  void aFlatIndexIsTheFixedRateLoan(DayCount dayCount) {
    Loan fixed = loan().dayCount(dayCount).firstPaymentDate(LocalDate.of(2027, 1, 1)).build();
    Loan.Builder floating = fixed.toBuilder().floatingRate(FloatingRate.ofMargin(0.02));
    assertThat(floating.build().schedule()).isEqualTo(fixed.schedule());
    assertThat(floating.shortRates(0.03, 0.03).build().schedule()).isEqualTo(fixed.schedule());
  }

  @Test
  void followsTheIndexBetweenFloorAndCapAfterAnyFixedMonths() {
    FloatingRate terms = FloatingRate.ofMargin(0.02).withFloor(0.03).withCap(0.08);
    assertThat(rates(loan().floatingRate(terms).shortRates(-0.05, 0.04, 0.09)))
        .containsExactly(0.03, 0.06, 0.06, 0.08, 0.08);
    assertThat(rates(loan().floatingRate(terms.withFixedMonths(18)).shortRates(-0.05, 0.04)))
        .containsExactly(0.05, 0.05, 0.06, 0.06, 0.06);
  }

  @Test
  void aStepResetsThePaymentOverWhatIsLeft() {
    Schedule stepped = loan().rateStep(18, 0.09).build().schedule();
    Schedule rest =
        loan()
            .principal(stepped.balanceAfter(18))
            .rate(0.09)
            .termMonths(30)
            .amortizationMonths(30)
            .build()
            .schedule();
    assertThat(stepped.payment(18)).isEqualTo(loan().build().schedule().payment(1));
    assertThat(stepped.payment(19)).isEqualTo(rest.payment(1));
    assertThat(stepped.balloon()).isZero();
    assertThat(loan().payment(1).rateStep(18, 0.09).build().schedule().payment(19)).isEqualTo(1);
  }

  @Test
  void repricingMovesEveryRateAndResizingThePayment() {
    assertThat(rates(loan().rateStep(18, 0.09).build().repricedAt(0.06).toBuilder()))
        .containsExactly(new double[] {0.06, 0.06, 0.1, 0.1, 0.1}, within(1e-16));
    assertThat(
            loan()
                .floatingRate(FloatingRate.ofMargin(0.02))
                .build()
                .repricedAt(0.06)
                .floatingRate()
                .orElseThrow()
                .margin())
        .isCloseTo(0.03, within(1e-16));
    assertThat(loan().payment(1).build().repricedAt(0.06).payment()).isEmpty();
    assertThat(loan().payment(1).build().resizedTo(300).payment()).hasValue(3);
  }

  @Test
  void refusesContradictions() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> loan().rateStep(6, 0.1).floatingRate(FloatingRate.ofMargin(0)).build())
        .withMessageStartingWith("rateSteps must be left out");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> loan().shortRates(0.01).build())
        .withMessageStartingWith("margin must be given");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> loan().rateStep(6, 0.1).rateStep(6, 0.2))
        .withMessageContaining("repeat");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> loan().frequency(Frequency.ANNUAL).rateStep(6, 0.1).build())
        .withMessageContaining("12-month periods");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FloatingRate.ofMargin(0).withFloor(0.05).withCap(0.04))
        .withMessage("rateCap must be from 0.05 to 1, but was 0.04");
  }

  /** The JDK's calendar is the reference for the day arithmetic. */
  @Property(seed = "1", tries = 300)
  void actualDaysAgreeWithTheCalendar(
      @ForAll @IntRange(min = -30_000, max = 50_000) int epochDay, @ForAll Frequency frequency) {
    LocalDate first = LocalDate.ofEpochDay(epochDay);
    Schedule schedule =
        Loan.builder()
            .principal(360)
            .rate(1)
            .termMonths(60)
            .interestOnly()
            .frequency(frequency)
            .dayCount(DayCount.ACTUAL_360)
            .firstPaymentDate(first)
            .build()
            .schedule();
    for (long period = 1; period <= schedule.periods(); period++) {
      long days =
          ChronoUnit.DAYS.between(
              first.plusMonths((period - 2) * frequency.periodMonths()),
              first.plusMonths((period - 1) * frequency.periodMonths()));
      assertThat(schedule.interest((int) period)).isCloseTo((double) days, within(1e-12));
    }
  }

  @Test
  void aStepCountsMonthsAtAnyFrequency() {
    Schedule quarterly =
        loan().frequency(Frequency.QUARTERLY).rateStep(18, 0.09).build().schedule();
    assertThat(List.of(quarterly.rate(6), quarterly.rate(7))).containsExactly(0.05, 0.09);
  }
}
