package io.lienrisk.outlook;

/** How one year's income and value relate to the next year's. */
public enum Dependence {
  /** Survival and payment shortfalls are carried along each path, so survivors are the healthy. */
  PATHS,
  /**
   * Each year is drawn afresh, as in the paper by Wheaton and others. On a random walk this
   * overstates default, because it forgets that the weakest properties have already gone.
   */
  INDEPENDENT_YEARS
}
