package io.lienrisk.loan;

import static java.util.Objects.requireNonNull;

import io.lienrisk.internal.InvalidFieldException;
import io.lienrisk.internal.Periods;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A loan's terms, checked against each other. */
record Terms(
    double principal,
    double rate,
    int termMonths,
    @Nullable Integer amortizationMonths,
    int interestOnlyMonths,
    @Nullable Double payment,
    Frequency frequency,
    DayCount dayCount,
    @Nullable LocalDate firstPaymentDate,
    double price)
    implements Serializable {

  Terms {
    Periods.in("termMonths", termMonths, frequency.periodMonths());
    Periods.in("interestOnlyMonths", interestOnlyMonths, frequency.periodMonths());
    if (amortizationMonths != null) {
      Periods.in("amortizationMonths", amortizationMonths, frequency.periodMonths());
    }
    if (interestOnlyMonths > termMonths) {
      throw new InvalidFieldException(
          "interestOnlyMonths",
          "must be at most the term of " + termMonths + " months",
          interestOnlyMonths);
    }
    if (dayCount != DayCount.THIRTY_360 && firstPaymentDate == null) {
      throw InvalidFieldException.missing(
          "firstPaymentDate", "must be given when interest accrues on actual days");
    }
  }

  int periods(int months) {
    return months / frequency.periodMonths();
  }

  /** The rate for a 30/360 period. */
  double periodRate() {
    return rate / frequency.periodsPerYear();
  }

  /** The rate that accrues over a period, counted from 1. */
  double accruedRate(int period) {
    return switch (dayCount) {
      case THIRTY_360 -> periodRate();
      case ACTUAL_360 -> rate * days(period) / 360;
      case ACTUAL_365 -> rate * days(period) / 365;
    };
  }

  /** Both ends step from the first date, so a loan that pays on the 31st comes back to it. */
  private int days(int period) {
    LocalDate first = requireNonNull(firstPaymentDate);
    long step = frequency.periodMonths();
    return (int)
        ChronoUnit.DAYS.between(
            first.plusMonths((period - 2) * step), first.plusMonths((period - 1) * step));
  }
}
