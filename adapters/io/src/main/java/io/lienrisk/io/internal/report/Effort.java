package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.COUNT;

import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.io.internal.Messages;

/**
 * The size of one simulation. It is cut by a count of work and never by the clock, so that a page
 * is the same on any machine.
 */
record Effort(int assumed, int used) {
  /** The step, and the floor: the fewest scenarios in whole blocks that resolve the 95% level. */
  private static final int STEP = 1024;

  private static final long LOAN_YEAR_SCENARIOS = 1_000_000_000;
  private static final long LOAN_PATHS = 50_000_000;

  static Effort forJointLosses(int assumed, long loanYears) {
    return capped(assumed, LOAN_YEAR_SCENARIOS / Math.max(1, loanYears));
  }

  static Effort forRefinancing(int assumed, long loans) {
    return capped(assumed, LOAN_PATHS / Math.max(1, loans));
  }

  private static Effort capped(int assumed, long affordable) {
    return new Effort(
        assumed,
        affordable >= assumed
            ? assumed
            : (int) Math.min(assumed, Math.max(STEP, affordable / STEP * STEP)));
  }

  CreditRisk models(Assumptions assumptions) {
    return CreditRisk.of(assumptions.withSimulation(assumptions.simulation().withPaths(used)));
  }

  String note(String noun) {
    return "Simulated with "
        + Messages.count(used, noun)
        + (used == assumed
            ? "."
            : ", reduced from the "
                + COUNT.show((double) assumed)
                + " assumed because of the size of the run.");
  }
}
