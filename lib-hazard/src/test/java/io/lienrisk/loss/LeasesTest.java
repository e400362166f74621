package io.lienrisk.loss;

import static io.lienrisk.loss.Examples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lienrisk.loan.Loan;
import io.lienrisk.outlook.Dependence;
import io.lienrisk.outlook.Lease;
import io.lienrisk.outlook.LeaseOutlook;
import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.RentRoll;
import io.lienrisk.outlook.internal.Projection;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LeasesTest {
  /** Made up: rents peak next year, and then give back a tenth. */
  private static final LognormalOutlook TOPPING_OUT =
      LognormalOutlook.defaults()
          .withNoiPath(1.02, 1.0, 0.95, 0.92, 0.92)
          .withValuePath(1.02, 1.0, 0.95, 0.92, 0.92);

  /** Each loan is sized on its own property's income: 1.25 times cover. */
  private static LossTable under(double noi, List<Lease> leases) {
    Loan loan =
        Loan.builder()
            .principal(noi / 1.25 / 0.07)
            .rate(0.07)
            .termMonths(120)
            .interestOnly()
            .build();
    return table(
        Examples.on(loan, noi, loan.principal() / 0.75),
        LeaseOutlook.of(RentRoll.of(leases), TOPPING_OUT));
  }

  private static Lease.Builder space(double rent) {
    return Lease.builder().rent(rent).marketRent(10);
  }

  /**
   * Published: the ordering of Wheaton and others' three New York offices. The empty building
   * cannot pay and fails in its first year, before the market has fallen, so only its default is
   * the highest.
   */
  @Test
  void seasonedIsSaferThanExposedIsSaferThanNew() {
    LossTable seasoned = under(8.5, space(8.5).buildRollingOver(0.2));
    LossTable exposed = under(10, space(10).buildRollingOver(0.5));
    LossTable empty =
        under(
            10,
            IntStream.of(6, 12, 18, 24)
                .mapToObj(month -> space(0).area(0.25).expiryMonths(month).build())
                .toList());
    assertThat(exposed.lifetimeDefault())
        .isStrictlyBetween(seasoned.lifetimeDefault(), empty.lifetimeDefault());
    assertThat(exposed.expectedLossShare()).isGreaterThan(seasoned.expectedLossShare());
    assertThat(empty.years().get(0).hazard()).isGreaterThan(0.999);
  }

  @Test
  void aTwentyYearLeaseRemovesPaymentShortfall() {
    assertThat(under(10, List.of(space(10).expiryMonths(240).build())).years())
        .allSatisfy(
            year -> {
              assertThat(year.probabilityDscrBelowOne()).isZero();
              assertThat(year.delinquencySeverity().orElse(0)).isZero();
            });
  }

  private static Projection project(RentRoll roll, LognormalOutlook market) {
    return Projection.of(
        LeaseOutlook.of(roll, market), Examples.bullet(36, 1, 1000).withShare(0.5), 36);
  }

  /**
   * By hand. Year 2 has half a year at 110, a quarter empty, a quarter at 90% of a doubled 120, and
   * 18 of costs.
   */
  @Test
  void rentIsFixedUntilItRollsAndThenGoesToMarket() {
    Lease lease =
        Lease.builder()
            .area(10)
            .rent(10)
            .escalation(0.1)
            .expiryMonths(18)
            .marketRent(12)
            .vacancy(0.1)
            .relettingMonths(3)
            .relettingCost(2)
            .build();
    Projection property =
        project(
            RentRoll.of(List.of(lease)).withOperatingExpenses(20),
            Examples.flat().withNoiPath(5, 2, 7));
    assertThat(
            IntStream.of(12, 24, 36).mapToDouble(month -> property.paths(month).noi[0]).toArray())
        .containsExactly(new double[] {80, 55 + 54 - 18 - 20, 216 * 1.025 - 20}, within(1e-10));
    assertThat(property.noiUnit()).isEqualTo(0.5);
  }

  /**
   * By hand: a perpetuity of 100 on 1,000 yields 10%. If market rent halves, a year of the old rent
   * is left on top of a perpetuity of 50. The tolerance is for the 150-year life.
   */
  @Test
  void valueDiscountsTheCashFlowsThatFollow() {
    RentRoll roll =
        RentRoll.of(List.of(Lease.builder().rent(100).marketRent(100).expiryMonths(24).build()));
    assertThat(project(roll, Examples.flat()).paths(12).value[0]).isCloseTo(1000, within(1e-3));
    double expected = 500 + 500 * (1 - Math.pow(1 + 0.1 / 12, -12));
    assertThat(
            project(roll, Examples.flat().withNoiPath(0.5).withValuePath(0.5)).paths(12).value[0])
        .isCloseTo(expected, within(1e-3));
    assertThat(
            project(roll, Examples.flat().withNoiPath(0.5).withValuePath(0.4)).paths(12).value[0])
        .isCloseTo(0.8 * expected, within(1e-3));
  }

  @Test
  void shorthandCoversTheWholeAreaOnce() {
    List<Lease> leases = space(8).area(100).relettingMonths(4).buildRollingOver(0.3);
    assertThat(leases).extracting(Lease::expiryMonths).containsExactly(6, 18, 30, 42);
    assertThat(leases.stream().mapToDouble(Lease::area).toArray())
        .containsExactly(new double[] {30, 30, 30, 10}, within(1e-12));
    assertThat(leases.get(0).newLeaseMonths()).isEqualTo(36);
  }

  @Test
  void refusesWhatLeasesCannotDrive() {
    RentRoll roll = RentRoll.of(space(10).buildRollingOver(1));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> LeaseOutlook.of(roll, TOPPING_OUT.withDependence(Dependence.INDEPENDENT_YEARS)))
        .withMessageStartingWith("dependence must be paths");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> project(roll.withOperatingExpenses(11), TOPPING_OUT))
        .withMessageContaining("cash flows can justify");
  }
}
