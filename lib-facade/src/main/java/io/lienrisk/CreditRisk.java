package io.lienrisk;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.internal.Checks;
import io.lienrisk.internal.Tasks;
import io.lienrisk.loss.LossTable;
import io.lienrisk.returns.ExpectedReturn;
import io.lienrisk.returns.Recoveries;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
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
