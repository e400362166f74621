package io.lienrisk.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import io.lienrisk.collateral.Limit;
import io.lienrisk.history.MarketPeriod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CohortAnalysisTest {
  private static final CohortAssumptions USUAL = CohortAssumptions.defaults();

  private static MarketPeriod at(String text) {
    return MarketPeriod.parse(text);
  }

  private static MarketObservation.Builder market(
      String period, double rent, double propertyYield, double shortRate) {
    return MarketObservation.builder(at(period))
        .rent(rent)
        .propertyYield(propertyYield)
        .shortRate(shortRate);
  }

  private static MarketHistory history(MarketObservation.Builder... periods) {
    return MarketHistory.of(Arrays.stream(periods).map(MarketObservation.Builder::build).toList());
  }

  /** By hand: 5 of rent covers 10% interest on 40, or 2% on far more than 80. */
  @Test
  void lendsTheMostThatPolicyAllows() {
    List<Cohort> cohorts =
        CohortAnalysis.of(
                history(market("2000", 5, 0.05, 0.09), market("2001", 5, 0.05, 0.01)), USUAL)
            .cohorts();
    assertThat(cohorts).extracting(Cohort::binding).containsExactly(Limit.COVERAGE, Limit.LTV);
    assertThat(cohorts.get(0).originationLtv()).isCloseTo(0.4, within(1e-15));
    assertThat(cohorts.get(1).originationIcr().orElseThrow()).isCloseTo(3.125, within(1e-14));
    assertThat(cohorts.get(0).icr(at("2001")).orElseThrow()).isCloseTo(6.25, within(1e-14));
    assertThat(cohorts.get(0).worstIcr()).hasValue(1.25);
  }

  /** By hand: two years repay 19% and lose 36%, while the index halves. */
  @Test
  void migratesWithTheIndexAmortizationAndDepreciation() {
    MarketHistory history =
        history(
            market("2000", 5, 0.05, 0.01).capitalValueIndex(200),
            market("2001", 5, 0.05, 0.01).capitalValueIndex(200),
            market("2002", 5, 0.05, 0.01).capitalValueIndex(100));
    Cohort cohort =
        CohortAnalysis.of(history, USUAL.withAmortization(0.1).withDepreciation(0.2))
            .cohort(at("2000"));
    assertThat(cohort.ltv(at("2002"))).isCloseTo(0.8 * 2 * 0.81 / 0.64, within(1e-14));
    assertThat(cohort.icr(at("2002")).orElseThrow()).isCloseTo(3.125 * 0.64 / 0.81, within(1e-14));
    assertThat(cohort.worstLtv()).isEqualTo(cohort.ltv(at("2002")));
    assertThat(CohortAnalysis.of(history, USUAL.withTermShares(1, 0)).cohort(at("2000")).worstLtv())
        .isEqualTo(0.8);
  }

  /**
   * By hand. In 2002 the book is 3 × 0.75 of the 2000 cohort, all maturing at an LTV of 1.2, and 1
   * × 1 of the 2001 cohort, of which 0.25 matures at 0.6 with an ICR of 0.83.
   */
  @Test
  void weighsCohortsByVolumeAndSplitsTheCause() {
    MarketHistory history =
        history(
            market("2000", 6, 0.05, 0.01).volume(3).tenantDefaultRate(0),
            market("2001", 6, 0.075, 0.05).volume(1).tenantDefaultRate(0.01),
            market("2002", 4, 0.05, 0.065).volume(1).tenantDefaultRate(0.03));
    CohortAnalysis analysis = CohortAnalysis.of(history, USUAL.withTermShares(0.25, 0.75));
    BackBook book = analysis.backBook(at("2002")).orElseThrow();
    assertThat(book.defaultRates().both()).isCloseTo(2.25 / 3.25, within(1e-15));
    assertThat(book.defaultRates().icrOnly()).isCloseTo(0.25 / 3.25, within(1e-15));
    assertThat(book.defaultRates().combined().orElseThrow())
        .isCloseTo(2.5 / 3.25 + 0.03, within(1e-15));
    assertThat(book.averageLtv()).isCloseTo((2.25 * 1.2 + 0.8) / 3.25, within(1e-14));
    assertThat(book.averageIcr().orElseThrow())
        .isCloseTo((2.25 * 4 / 7.2 + 4 / 4.8) / 3.25, within(1e-14));
    assertThat(book.underwaterShare()).isCloseTo(2.25 / 3.25, within(1e-15));
    assertThat(analysis.backBook(at("2000"))).isEmpty();
    DefaultRates average = analysis.averageDefaultRates(at("2000"), at("2002")).orElseThrow();
    assertThat(average.refinance()).isCloseTo((0.25 + 2.5 / 3.25) / 2, within(1e-15));
    assertThat(average.tenant()).hasValue(0.02);
    assertThat(analysis.averageDefaultRates(at("2000"), at("2000"))).isEmpty();
  }

  /** By hand: one of four equal cohorts matures each quarter, which is the whole book in a year. */
  @Test
  void quarterlyRateIsMultipliedByFour() {
    MarketHistory history =
        history(market("2000Q1", 5, 0.05, 0))
            .continuedWith(WhatIf.ofPeriods(3))
            .continuedWith(WhatIf.ofPeriods(1).withYieldChange(0.01));
    DefaultRates rates =
        CohortAnalysis.of(history, USUAL.withTermShares(1))
            .backBook(at("2001 Q1"))
            .orElseThrow()
            .defaultRates();
    assertThat(rates.ltvOnly()).isEqualTo(1);
    assertThat(rates.combined()).isEmpty();
  }

  /** The same book: ten more points of interest break its cover, and a higher yield its LTV too. */
  @Test
  void everyCauseOfAQuarterIsMultipliedByFour() {
    MarketHistory calm = history(market("2000Q1", 5, 0.05, 0)).continuedWith(WhatIf.ofPeriods(3));
    WhatIf dearer = WhatIf.ofPeriods(1).withShortRateChange(0.1);
    Function<WhatIf, DefaultRates> after =
        change ->
            CohortAnalysis.of(calm.continuedWith(change), USUAL.withTermShares(1))
                .backBook(at("2001Q1"))
                .orElseThrow()
                .defaultRates();
    assertThat(after.apply(dearer).icrOnly()).isEqualTo(1);
    assertThat(after.apply(dearer.withYieldChange(0.01)).both()).isEqualTo(1);
  }

  @Test
  void anIndexOrATenantDefaultRateIsGivenThroughout() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                history(
                    market("2000", 5, 0.05, 0).capitalValueIndex(1), market("2001", 5, 0.05, 0)))
        .withMessageStartingWith("capitalValueIndex")
        .withMessageEndingWith("missing in 2001");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                history(
                    market("2000", 5, 0.05, 0), market("2001", 5, 0.05, 0).tenantDefaultRate(0)))
        .withMessageStartingWith("tenantDefaultRate")
        .withMessageEndingWith("missing in 2000");
  }

  @Test
  void whatIfMovesEverySeries() {
    MarketObservation last =
        history(
                market("2000-12", 5, 0.05, 0.01)
                    .capitalValueIndex(100)
                    .volume(7)
                    .tenantDefaultRate(0.01))
            .continuedWith(
                WhatIf.ofPeriods(6)
                    .withShortRateChange(0.03)
                    .withYieldChange(0.05)
                    .withRentGrowth(0.21))
            .observations()
            .get(6);
    assertThat(last.period()).hasToString("2001-06");
    assertThat(
            new double[] {
              last.rent(),
              last.shortRate(),
              last.capitalValueIndex().orElseThrow(),
              last.volume().orElseThrow(),
              last.tenantDefaultRate().orElseThrow()
            })
        .containsExactly(new double[] {5.5, 0.04, 55, 7, 0.01}, within(1e-12));
  }

  @Test
  void freeMoneyLeavesLtvBindingAndNoIcr() {
    CohortAnalysis analysis =
        CohortAnalysis.of(
            history(
                market("2000", 5, 0.05, -0.01),
                market("2001", 5, 0.05, -0.02),
                market("2002", 5, 0.05, 0.04)),
            USUAL);
    Cohort cohort = analysis.cohorts().get(0);
    assertThat(cohort.binding()).isEqualTo(Limit.LTV);
    assertThat(cohort.originationIcr()).isEmpty();
    assertThat(cohort.breaches(at("2001"))).isEmpty();
    assertThat(analysis.backBook(at("2001")).orElseThrow().averageIcr()).isEmpty();
    assertThat(cohort.worstIcr().orElseThrow()).isCloseTo(1.25, within(1e-14));
  }

  @Test
  void refusesABrokenHistoryByPeriodAndReadsAReversedOne() {
    MarketObservation.Builder first = market("2000", 5, 0.05, 0);
    MarketObservation.Builder second = market("2001", 6, 0.05, 0);
    assertThat(history(second, first)).isEqualTo(history(first, second));
    refused(
        () -> history(first, market("2002", 5, 0.05, 0)),
        "period must be 2001 after 2000, with no gap, but was 2002");
    refused(() -> history(first, second, first), "2000 twice");
    refused(() -> history(first, market("2001Q1", 5, 0.05, 0)), "same length as 2000");
    refused(
        () -> history(first, market("2001", 5, 0.05, 0).volume(1)),
        "volume must be given for every period or none, but was missing in 2000");
    refused(CohortAnalysisTest::history, "at least one period");
    refused(() -> at("2000Q5"), "must be written like");
    refused(() -> USUAL.withTermShares(0.5, 0.4), "termShares must sum to 1, but was a sum of 0.9");
    refused(
        () -> CohortAnalysis.of(history(first, second), USUAL).cohort(at("2001")).ltv(at("2000")),
        "must be from 2001 to 2001");
  }

  private static void refused(Supplier<Object> make, String message) {
    assertThatIllegalArgumentException().isThrownBy(make::get).withMessageContaining(message);
  }

  private static CohortAnalysis random(long seed, double scale, boolean flat) {
    SplittableRandom random = new SplittableRandom(seed);
    List<MarketObservation> years = new ArrayList<>();
    for (int year = 2000; year < 2020; year++) {
      SplittableRandom draws = flat ? new SplittableRandom(seed) : random;
      years.add(
          market(
                  "" + year,
                  scale * draws.nextDouble(50, 150),
                  draws.nextDouble(0.02, 0.12),
                  draws.nextDouble(-0.03, 0.15))
              .build());
    }
    return CohortAnalysis.of(MarketHistory.of(years), USUAL);
  }

  private static double[] rates(CohortAnalysis analysis) {
    return analysis.cohorts().stream()
        .flatMap(cohort -> analysis.backBook(cohort.period()).stream())
        .mapToDouble(book -> book.defaultRates().refinance())
        .toArray();
  }

  @Property(seed = "1", tries = 100)
  void aCohortMeetsBothLimitsAndSitsOnOne(@ForAll long seed) {
    for (Cohort cohort : random(seed, 1, false).cohorts()) {
      double icr = cohort.originationIcr().orElse(Double.MAX_VALUE);
      assertThat(Math.min(0.8 - cohort.originationLtv(), icr - 1.25)).isCloseTo(0, within(1e-14));
    }
  }

  @Property(seed = "2", tries = 100)
  void aFlatMarketHasNoDefaults(@ForAll long seed) {
    assertThat(rates(random(seed, 1, true))).containsOnly(0);
  }

  @Property(seed = "3", tries = 100)
  void ratesAreSharesAndScalingRentChangesNoRatio(@ForAll long seed) {
    CohortAnalysis analysis = random(seed, 1, false);
    CohortAnalysis scaled = random(seed, 1234.5, false);
    assertThat(Doubles.asList(rates(analysis))).allMatch(rate -> rate >= 0 && rate <= 1);
    assertThat(rates(scaled)).containsExactly(rates(analysis));
    assertThat(scaled.cohorts())
        .zipSatisfy(
            analysis.cohorts(),
            (one, other) -> {
              assertThat(one.worstLtv()).isCloseTo(other.worstLtv(), within(1e-12));
              assertThat(one.worstIcr().orElse(0))
                  .isCloseTo(other.worstIcr().orElse(0), withinPercentage(1e-10));
            });
  }

  @Test
  void aRatioOnItsHurdleIsNoBreach() {
    CohortAssumptions tight = USUAL.withHurdles(USUAL.policy());
    for (double shortRate : new double[] {0, 0.09}) {
      MarketHistory still =
          history(market("2000", 5, 0.05, shortRate)).continuedWith(WhatIf.ofPeriods(1));
      assertThat(CohortAnalysis.of(still, tight).cohort(at("2000")).breaches(at("2001"))).isEmpty();
    }
  }

  /** By hand: four quarters repay a year's 10%, and a one-year loan does not see the fifth. */
  @Test
  void aQuarterlyCohortAgesByQuarters() {
    MarketHistory history =
        history(market("2000Q1", 5, 0.05, 0))
            .continuedWith(WhatIf.ofPeriods(4))
            .continuedWith(WhatIf.ofPeriods(2).withYieldChange(0.05));
    CohortAnalysis analysis =
        CohortAnalysis.of(history, USUAL.withAmortization(0.1).withTermShares(1));
    assertThat(analysis.cohort(at("2000Q1")).worstLtv()).isEqualTo(0.8);
    assertThat(analysis.cohort(at("2000Q2")).worstLtv()).isCloseTo(1.44, within(1e-14));
    assertThat(analysis.cohort(at("2000Q2")).breaches(at("2001Q2"))).containsExactly(Limit.LTV);
  }
}
