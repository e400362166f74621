package io.lienrisk.outlook;

import com.google.common.base.MoreObjects;
import io.lienrisk.internal.Checks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Income and value as correlated geometric Brownian motions: X(t) = X(0) × exp((g − σ²/2)t +
 * σW(t)). Growth g is continuously compounded, so the mean of X(t) is X(0) × exp(gt). Income that
 * is negative today stays negative.
 *
 * <p>Immutable. Serializable for transport within one version, not for storage.
 */
public final class LognormalOutlook extends Outlook {
  private static final long serialVersionUID = 1L;

  private final double noiGrowth;
  private final double noiVolatility;
  private final double valueGrowth;
  private final double valueVolatility;
  private final double correlation;
  private final Dependence dependence;

  private LognormalOutlook(
      double noiGrowth,
      double noiVolatility,
      double valueGrowth,
      double valueVolatility,
      double correlation,
      Dependence dependence) {
    this.noiGrowth = Checks.between("noiGrowth", noiGrowth, -1, 1);
    this.noiVolatility = Checks.fraction("noiVolatility", noiVolatility);
    this.valueGrowth = Checks.between("valueGrowth", valueGrowth, -1, 1);
    this.valueVolatility = Checks.fraction("valueVolatility", valueVolatility);
    this.correlation = Checks.between("correlation", correlation, -1, 1);
    this.dependence = Checks.given("dependence", dependence);
  }

  /**
   * Returns growth of 3% for both, volatility of 12% for income and 15% for value, and a
   * correlation of 0.8, along paths.
   */
  public static LognormalOutlook defaults() {
    return new LognormalOutlook(0.03, 0.12, 0.03, 0.15, 0.8, Dependence.PATHS);
  }

  /** Returns a copy with another annual growth of income, from -1 to 1. */
  public LognormalOutlook withNoiGrowth(double noiGrowth) {
    return new LognormalOutlook(
        noiGrowth, noiVolatility, valueGrowth, valueVolatility, correlation, dependence);
  }

  /** Returns a copy with another annual volatility of income, from 0 to 1. */
  public LognormalOutlook withNoiVolatility(double noiVolatility) {
    return new LognormalOutlook(
        noiGrowth, noiVolatility, valueGrowth, valueVolatility, correlation, dependence);
  }

  /** Returns a copy with another annual growth of value, from -1 to 1. */
  public LognormalOutlook withValueGrowth(double valueGrowth) {
    return new LognormalOutlook(
        noiGrowth, noiVolatility, valueGrowth, valueVolatility, correlation, dependence);
  }

  /** Returns a copy with another annual volatility of value, from 0 to 1. */
  public LognormalOutlook withValueVolatility(double valueVolatility) {
    return new LognormalOutlook(
        noiGrowth, noiVolatility, valueGrowth, valueVolatility, correlation, dependence);
  }

  /**
   * Returns a copy with another correlation between the shocks to income and value, from -1 to 1.
   */
  public LognormalOutlook withCorrelation(double correlation) {
    return new LognormalOutlook(
        noiGrowth, noiVolatility, valueGrowth, valueVolatility, correlation, dependence);
  }

  /** Returns a copy that links the years another way. */
  public LognormalOutlook withDependence(Dependence dependence) {
    return new LognormalOutlook(
        noiGrowth, noiVolatility, valueGrowth, valueVolatility, correlation, dependence);
  }

  /** Returns the annual growth of income. */
  public double noiGrowth() {
    return noiGrowth;
  }

  /** Returns the annual volatility of income. */
  public double noiVolatility() {
    return noiVolatility;
  }

  /** Returns the annual growth of value. */
  public double valueGrowth() {
    return valueGrowth;
  }

  /** Returns the annual volatility of value. */
  public double valueVolatility() {
    return valueVolatility;
  }

  /** Returns the correlation between the shocks to income and value. */
  public double correlation() {
    return correlation;
  }

  @Override
  public Dependence dependence() {
    return dependence;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LognormalOutlook that
        && noiGrowth == that.noiGrowth
        && noiVolatility == that.noiVolatility
        && valueGrowth == that.valueGrowth
        && valueVolatility == that.valueVolatility
        && correlation == that.correlation
        && dependence == that.dependence;
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        noiGrowth, noiVolatility, valueGrowth, valueVolatility, correlation, dependence);
  }

  @Override
  public String toString() {
    return MoreObjects.toStringHelper(this)
        .add("noiGrowth", noiGrowth)
        .add("noiVolatility", noiVolatility)
        .add("valueGrowth", valueGrowth)
        .add("valueVolatility", valueVolatility)
        .add("correlation", correlation)
        .add("dependence", dependence)
        .toString();
  }
}
