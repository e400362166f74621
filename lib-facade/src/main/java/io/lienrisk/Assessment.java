package io.lienrisk;

import com.google.common.base.MoreObjects;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.internal.Decimals;
import io.lienrisk.liquidation.Liquidation;
import io.lienrisk.loss.LossTable;
import io.lienrisk.returns.ExpectedReturn;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One exposure's default, loss and expected return, with the tables that explain them.
 *
 * <p>Immutable. Serializable for transport within one version, not for storage.
 */
public final class Assessment implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Exposure exposure;
  private final Assumptions assumptions;
  private final @Nullable LossTable lossTable;
  private final ExpectedReturn expectedReturn;

  Assessment(
      Exposure exposure,
      Assumptions assumptions,
      @Nullable LossTable lossTable,
      ExpectedReturn expectedReturn) {
    this.exposure = exposure;
    this.assumptions = assumptions;
    this.lossTable = lossTable;
    this.expectedReturn = expectedReturn;
  }

  /** Returns the exposure, which has today's LTV and DSCR. */
  public Exposure exposure() {
    return exposure;
  }

  /** Returns the assumptions that were used, with this exposure's overrides applied. */
  public Assumptions assumptions() {
    return assumptions;
  }

  /** Returns the probability of default within 12 months, or by maturity if that is sooner. */
  public double oneYearDefault() {
    HazardCurve curve = expectedReturn.hazardCurve();
    return curve.cumulativeDefault(Math.min(curve.periods(), curve.frequency().periodsPerYear()));
  }

  /** Returns the probability of default at any time in the loan's life. */
  public double lifetimeDefault() {
    return expectedReturn.lifetimeDefault();
  }

  /**
   * Returns the undiscounted lifetime expected loss: that of the loss table, or with the lender's
   * own curves that of the expected return.
   */
  public double expectedLoss() {
    return lossTable == null ? expectedReturn.expectedLoss() : lossTable.expectedLoss();
  }

  /**
   * Returns loss given default, from the same source as the expected loss; empty without default.
   */
  public OptionalDouble lgd() {
    return lossTable == null ? expectedReturn.lgd() : lossTable.lgd();
  }

  /**
   * Returns the change in the property's price at which a forced sale today would just repay the
   * loan. Empty if the value is unknown, or the costs take all of any price.
   */
  public OptionalDouble breakeven() {
    return exposure.property().value().isEmpty()
        ? OptionalDouble.empty()
        : Liquidation.of(exposure, assumptions.liquidationCosts()).breakeven();
  }

  /** Returns the contract yield, the expected returns and their table by default date. */
  public ExpectedReturn expectedReturn() {
    return expectedReturn;
  }

  /**
   * Returns default and loss by year; empty when the lender's own curves take the model's place.
   */
  public Optional<LossTable> lossTable() {
    return Optional.ofNullable(lossTable);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assessment that
        && exposure.equals(that.exposure)
        && assumptions.equals(that.assumptions);
  }

  @Override
  public int hashCode() {
    return Objects.hash(exposure, assumptions);
  }

  @Override
  public String toString() {
    return MoreObjects.toStringHelper(this)
        .add("oneYearDefault", oneYearDefault())
        .add("lifetimeDefault", lifetimeDefault())
        .add("expectedLoss", Decimals.plain(expectedLoss()))
        .add("contractYield", expectedReturn.contractYield())
        .add("cashFlowBased", expectedReturn.cashFlowBased())
        .toString();
  }
}
