package io.lienrisk.returns;

import com.google.common.base.MoreObjects;
import io.lienrisk.internal.Decimals;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table behind an {@link ExpectedReturn}: a payment date, the chance that default
 * falls on it, and what follows if it does.
 *
 * <p>Immutable. Serializable for transport within one version, not for storage.
 */
public final class DefaultDate implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double unconditionalDefault;
  private final double expectedPayment;
  private final YieldDegradation givenDefault;

  DefaultDate(double unconditionalDefault, double expectedPayment, YieldDegradation givenDefault) {
    this.unconditionalDefault = unconditionalDefault;
    this.expectedPayment = expectedPayment;
    this.givenDefault = givenDefault;
  }

  /** Returns the period that ends on this date, counted from 1. */
  public int period() {
    return givenDefault.period();
  }

  /** Returns the probability, seen from today, that default falls on this date. */
  public double unconditionalDefault() {
    return unconditionalDefault;
  }

  /** Returns the amounts and the realized yield if it does. */
  public YieldDegradation givenDefault() {
    return givenDefault;
  }

  /** Returns this date's part of the ex ante degradation: default × conditional degradation. */
  public double exAnteDegradation() {
    return unconditionalDefault * givenDefault.conditionalDegradation();
  }

  /** Returns default × (amount owed − recovered). */
  public double expectedLoss() {
    return unconditionalDefault * (givenDefault.amountOwed() - givenDefault.recovered());
  }

  /** Returns what is due on this date × the probability that it is paid. */
  public double expectedPayment() {
    return expectedPayment;
  }

  /** Returns default × recovered, which arrives after the recovery lag. */
  public double expectedRecovery() {
    return unconditionalDefault * givenDefault.recovered();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DefaultDate that
        && unconditionalDefault == that.unconditionalDefault
        && expectedPayment == that.expectedPayment
        && givenDefault.equals(that.givenDefault);
  }

  @Override
  public int hashCode() {
    return Objects.hash(unconditionalDefault, expectedPayment, givenDefault);
  }

  @Override
  public String toString() {
    return MoreObjects.toStringHelper(this)
        .add("unconditionalDefault", unconditionalDefault)
        .add("expectedPayment", Decimals.plain(expectedPayment))
        .addValue(givenDefault)
        .toString();
  }
}
