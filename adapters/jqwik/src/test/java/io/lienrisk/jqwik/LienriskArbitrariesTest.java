package io.lienrisk.jqwik;

import static org.assertj.core.api.Assertions.assertThat;

import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.cohort.Cohort;
import io.lienrisk.cohort.CohortAnalysis;
import io.lienrisk.cohort.MarketHistory;
import io.lienrisk.loan.Loan;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;

class LienriskArbitrariesTest {
  private static <T> List<T> sample(Arbitrary<T> arbitrary) {
    RandomGenerator<T> generator = arbitrary.generatorWithEmbeddedEdgeCases(1000);
    Random random = new Random(1);
    return Stream.generate(() -> generator.next(random).value()).limit(3000).toList();
  }

  @net.jqwik.api.Example
  void loansReachTheEdges() {
    assertThat(sample(LienriskArbitraries.loans()))
        .anyMatch(loan -> loan.schedule().periods() == 1)
        .anyMatch(loan -> loan.termMonths() == 480)
        .anyMatch(loan -> loan.rate() == 0)
        .anyMatch(loan -> loan.schedule().balloon() == 0)
        .anyMatch(loan -> loan.schedule().balloon() == loan.principal())
        .anyMatch(loan -> loan.payment().isPresent())
        .anyMatch(loan -> loan.floatingRate().isPresent());
  }

  @net.jqwik.api.Example
  void theOthersReachTheEdges() {
    assertThat(sample(LienriskArbitraries.hazardCurves()))
        .anyMatch(curve -> curve.hazard(1) == 0)
        .anyMatch(curve -> curve.hazard(1) == 1);
    assertThat(sample(LienriskArbitraries.recoveries()))
        .anyMatch(recoveries -> recoveries.lagMonths() % 1 > 0);
    assertThat(sample(LienriskArbitraries.exposures()))
        .anyMatch(loan -> loan.dscr().orElse(0) < 0)
        .anyMatch(loan -> loan.ltv().orElseThrow() > 1);
  }

  /**
   * Takes the first smaller loan that still fails "the term is under five years", until none does.
   */
  @net.jqwik.api.Example
  void aCounterexampleShrinksToTheSimplest() {
    Random random = new Random(2);
    Predicate<Shrinkable<Loan>> fails = loan -> loan.value().termMonths() >= 60;
    RandomGenerator<Loan> generator = LienriskArbitraries.loans().generator(1000);
    Shrinkable<Loan> found =
        Stream.generate(() -> generator.next(random)).filter(fails).findFirst().orElseThrow();
    Loan simplest =
        Stream.iterate(
                Optional.of(found),
                Optional::isPresent,
                last -> last.flatMap(loan -> loan.shrink().filter(fails).findFirst()))
            .reduce((before, after) -> after)
            .orElseThrow()
            .orElseThrow()
            .value();
    assertThat(simplest)
        .isEqualTo(Loan.builder().principal(1).rate(0).termMonths(60).interestOnly().build());
  }

  @Property(seed = "1", tries = 200)
  void everyHistoryGivesFiniteRates(@ForAll MarketHistory history) {
    CohortAnalysis analysis = CreditRisk.of(Assumptions.defaults()).cohorts(history);
    for (Cohort cohort : analysis.cohorts()) {
      assertThat(cohort.worstIcr().orElse(0)).isFinite();
      assertThat(
              analysis
                  .backBook(cohort.period())
                  .map(book -> book.defaultRates().refinance())
                  .orElse(0.0))
          .isBetween(0.0, (double) cohort.period().frequency().periodsPerYear());
    }
  }
}
