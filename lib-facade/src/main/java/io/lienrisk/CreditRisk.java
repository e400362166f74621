package io.lienrisk;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.lienrisk.cohort.CohortAnalysis;
import io.lienrisk.cohort.MarketHistory;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.extension.ExtensionRisk;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.internal.Checks;
import io.lienrisk.internal.Tasks;
import io.lienrisk.liquidation.Liquidation;
import io.lienrisk.liquidation.Resilience;
import io.lienrisk.loss.LossTable;
import io.lienrisk.returns.ExpectedReturn;
import io.lienrisk.returns.Recoveries;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Assesses exposures under one set of assumptions.
 *
 * <pre>{@code
 * Assessment one = CreditRisk.of(Assumptions.defaults()).assess(exposure);
 * }</pre>
 *
 * <p>Immutable. Serializable for transport within one version, not for storage.
 */
public final class CreditRisk implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Assumptions assumptions;

  private CreditRisk(Assumptions assumptions) {
    this.assumptions = assumptions;
  }

  /** Returns the models under these assumptions. */
  public static CreditRisk of(Assumptions assumptions) {
    return new CreditRisk(Checks.given("assumptions", assumptions));
  }

  /** Returns the assumptions. */
  public Assumptions assumptions() {
    return assumptions;
  }

  /**
   * Works out an exposure's default, loss and expected return.
   *
   * @throws IllegalArgumentException if the exposure lacks something that the assumptions need, or
   *     outlasts them
   */
  public Assessment assess(Exposure exposure) {
    Assumptions used = assumptions.forExposure(exposure);
    Optional<HazardCurve> own = used.hazardCurve();
    if (own.isPresent()) {
      return new Assessment(
          exposure,
          used,
          null,
          ExpectedReturn.of(exposure.loan(), own.get(), used.recoveries().orElseThrow()));
    }
    LossTable losses =
        LossTable.of(exposure, used.outlook(), used.defaultModel(), used.liquidationCosts());
    Recoveries recoveries = Recoveries.impliedBy(losses).withLagMonths(used.recoveryLagMonths());
    return new Assessment(
        exposure,
        used,
        losses,
        ExpectedReturn.of(exposure.loan(), losses.hazardCurve(), recoveries));
  }

  /**
   * Assesses a book on this thread: one outcome an exposure, in order. A bad one stops no other.
   */
  public List<Outcome<Assessment>> assessAll(List<Exposure> exposures) {
    return assessAll(exposures, Runnable::run);
  }

  /**
   * Assesses a book on the caller's executor, and waits. The outcomes are the same, in the same
   * order, for any executor.
   *
   * @throws CancellationException if this thread is interrupted
   */
  public List<Outcome<Assessment>> assessAll(List<Exposure> exposures, Executor executor) {
    return Tasks.map(
        Checks.eachGiven("exposures", exposures),
        exposure -> Outcome.of(exposure, this::assess),
        executor);
  }

  /** Makes a loan cohort in each period of a market's history, and follows it. */
  public CohortAnalysis cohorts(MarketHistory history) {
    return CohortAnalysis.of(history, assumptions.cohorts());
  }

  /** Returns the forced sale of an exposure's property, whose value has to be known. */
  public Liquidation liquidation(Exposure exposure) {
    return Liquidation.of(exposure, assumptions.liquidationCosts());
  }

  /**
   * Groups a book by a label, such as {@code Exposure::vintage}, and returns each group's
   * resilience in the labels' order. Loans without the label are grouped under empty text.
   *
   * @throws IllegalArgumentException if a property's value is unknown
   */
  public Map<String, Resilience> resilience(
      List<Exposure> exposures, Function<Exposure, Optional<String>> label) {
    SortedMap<String, Resilience.Builder> groups = new TreeMap<>();
    for (Exposure exposure : Checks.eachGiven("exposures", exposures)) {
      groups
          .computeIfAbsent(
              label.apply(exposure).orElse(""),
              key -> Resilience.builder(assumptions.liquidationCosts()))
          .add(exposure);
    }
    return ImmutableMap.copyOf(Maps.transformValues(groups, Resilience.Builder::build));
  }

  /**
   * Simulates, on this thread, whether an exposure's balloon can be refinanced.
   *
   * @throws IllegalArgumentException if its outlook is not lognormal, or its property's income or
   *     value is unknown, or the income is not above zero
   */
  public ExtensionRisk extension(Exposure exposure) {
    return add(ExtensionRisk.builder(assumptions.extension(), assumptions.simulation()), exposure)
        .simulate(Runnable::run, done -> {})
        .get(0);
  }

  /**
   * Simulates a book's balloons over shared market paths, on the caller's executor, and waits. Each
   * outcome is what the exposure would have alone.
   *
   * @param progress is told the share done, from 0 to 1, on this thread
   * @throws CancellationException if this thread is interrupted
   */
  public List<Outcome<ExtensionRisk>> extensionAll(
      List<Exposure> exposures, Executor executor, DoubleConsumer progress) {
    ExtensionRisk.Builder run =
        ExtensionRisk.builder(assumptions.extension(), assumptions.simulation());
    List<Outcome<Exposure>> admitted =
        Tasks.map(
            Checks.eachGiven("exposures", exposures),
            exposure ->
                Outcome.of(
                    exposure,
                    one -> {
                      add(run, one);
                      return one;
                    }),
            Runnable::run);
    Iterator<ExtensionRisk> results = run.simulate(executor, progress).iterator();
    return Tasks.map(admitted, outcome -> outcome.then(exposure -> results.next()), Runnable::run);
  }

  private ExtensionRisk.Builder add(ExtensionRisk.Builder run, Exposure exposure) {
    return run.add(exposure, assumptions.forExposure(exposure).outlook());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CreditRisk that && assumptions.equals(that.assumptions);
  }

  @Override
  public int hashCode() {
    return assumptions.hashCode();
  }

  @Override
  public String toString() {
    return "CreditRisk{" + assumptions + "}";
  }
}
