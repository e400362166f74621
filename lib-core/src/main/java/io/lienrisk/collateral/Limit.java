package io.lienrisk.collateral;

/** One of an underwriting policy's two limits. */
public enum Limit {
  /** The highest loan-to-value ratio. */
  LTV,
  /** The lowest DSCR or ICR. */
  COVERAGE
}
