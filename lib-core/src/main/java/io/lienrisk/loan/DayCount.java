package io.lienrisk.loan;

/** How much of a year's interest accrues in a period. */
public enum DayCount {
  /** Every period accrues one over the number of payments a year. */
  THIRTY_360,
  /** A period accrues its calendar days over 360, so a year accrues more than the stated rate. */
  ACTUAL_360,
  /** A period accrues its calendar days over 365, in leap years too. */
  ACTUAL_365
}
