package io.lienrisk.liquidation;

import com.google.common.base.MoreObjects;
import io.lienrisk.internal.Checks;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a forced sale takes off a property's market value.
 *
 * <p>The costs compound: proceeds = value × (1 − fire-sale discount) × (1 − legal costs). The
 * defaults, 20% and 5%, are those of McCann and Ryan, and leave 76% of the value.
 *
 * <p>Immutable. Serializable for transport within one version, not for storage.
 */
public final class LiquidationCosts implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double fireSaleDiscount;
  private final double legalCosts;

  private LiquidationCosts(double fireSaleDiscount, double legalCosts) {
    this.fireSaleDiscount = Checks.fraction("fireSaleDiscount", fireSaleDiscount);
    this.legalCosts = Checks.fraction("legalCosts", legalCosts);
  }

  /** Returns a 20% fire-sale discount and 5% legal costs. */
  public static LiquidationCosts defaults() {
    return new LiquidationCosts(0.20, 0.05);
  }

  /** Returns a sale at market value, free of costs. */
  public static LiquidationCosts none() {
    return new LiquidationCosts(0, 0);
  }

  /** Returns a copy with another discount to market value, from 0 to 1. */
  public LiquidationCosts withFireSaleDiscount(double fireSaleDiscount) {
    return new LiquidationCosts(fireSaleDiscount, legalCosts);
  }

  /** Returns a copy with other legal and administrative costs: 0 to 1 of the sale price. */
  public LiquidationCosts withLegalCosts(double legalCosts) {
    return new LiquidationCosts(fireSaleDiscount, legalCosts);
  }

  /** Returns the discount to market value. */
  public double fireSaleDiscount() {
    return fireSaleDiscount;
  }

  /** Returns the legal and administrative costs, as a share of the sale price. */
  public double legalCosts() {
    return legalCosts;
  }

  /** Returns the share of market value that the discount and the legal costs leave. */
  public double recoveredShare() {
    return (1 - fireSaleDiscount) * (1 - legalCosts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LiquidationCosts that
        && fireSaleDiscount == that.fireSaleDiscount
        && legalCosts == that.legalCosts;
  }

  @Override
  public int hashCode() {
    return Objects.hash(fireSaleDiscount, legalCosts);
  }

  @Override
  public String toString() {
    return MoreObjects.toStringHelper(this)
        .add("fireSaleDiscount", fireSaleDiscount)
        .add("legalCosts", legalCosts)
        .toString();
  }
}
