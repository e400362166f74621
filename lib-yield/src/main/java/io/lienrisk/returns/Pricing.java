package io.lienrisk.returns;

import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.internal.Checks;
import io.lienrisk.loan.Loan;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * The contract rate that earns a target cash-flow-based return, from -0.5 to 10. For the price that
 * does, see {@link ExpectedReturn#priceFor}.
 */
public final class Pricing {
  /** Rates from 0 to 1 are scanned in steps that widen from 1 to 200 basis points. */
  private static final int STEPS = 100;

  private static final int MAX_EVALUATIONS = 500;

  private Pricing() {}

  /**
   * Returns the rate for a loan whose hazards and recoveries do not depend on it; empty if none
   * from 0 to 1 does.
   */
  public static OptionalDouble rateFor(
      double targetReturn, Loan loan, HazardCurve hazards, Recoveries recoveries) {
    return rateFor(
        targetReturn, loan, repriced -> ExpectedReturn.of(repriced, hazards, recoveries));
  }

  /**
   * Returns the lowest rate at which a model of the loan earns the target. Where a higher rate
   * brings more default, there may be a second, higher one. Empty if no rate up to 1 earns the
   * target, or a rate of 0 already earns more.
   *
   * @param model is given the loan as {@link Loan#repricedAt} makes it
   */
  public static OptionalDouble rateFor(
      double targetReturn, Loan loan, Function<Loan, ExpectedReturn> model) {
    checkTarget(targetReturn);
    Checks.given("loan", loan);
    UnivariateFunction excess =
        rate -> model.apply(loan.repricedAt(rate)).cashFlowBased() - targetReturn;
    double before = Double.NEGATIVE_INFINITY;
    double last = excess.value(0);
    if (last > -1e-14) {
      return last < 1e-14 ? OptionalDouble.of(0) : OptionalDouble.empty();
    }
    for (int step = 1; step <= STEPS; step++) {
      double now = excess.value(rateAt(step));
      if (now >= 0) {
        return root(excess, rateAt(step - 1), rateAt(step));
      }
      if (last > before + 1e-9 && last > now) {
        // A peak between the steps may reach the target though no step does.
        double from = rateAt(Math.max(0, step - 2));
        UnivariatePointValuePair peak =
            new BrentOptimizer(1e-8, 1e-10)
                .optimize(
                    new MaxEval(MAX_EVALUATIONS),
                    new UnivariateObjectiveFunction(excess),
                    GoalType.MAXIMIZE,
                    new SearchInterval(from, rateAt(step)));
        if (peak.getValue() >= 0) {
          return root(excess, from, peak.getPoint());
        }
      }
      before = last;
      last = now;
    }
    return OptionalDouble.empty();
  }

  private static double rateAt(int step) {
    return (double) (step * step) / (STEPS * STEPS);
  }

  private static OptionalDouble root(UnivariateFunction excess, double from, double to) {
    return OptionalDouble.of(new BrentSolver(1e-13).solve(MAX_EVALUATIONS, excess, from, to));
  }

  static double checkTarget(double targetReturn) {
    return Checks.between("targetReturn", targetReturn, -0.5, 10);
  }
}
