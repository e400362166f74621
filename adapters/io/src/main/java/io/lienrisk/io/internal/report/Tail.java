package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.PERCENT;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.lienrisk.Assumptions;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.outlook.Dependence;
import io.lienrisk.outlook.LeaseOutlook;
import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.Outlook;
import io.lienrisk.portfolio.JointLosses;
import io.lienrisk.portfolio.Portfolio;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * The book's simulated losses.
 *
 * @param level the level of the shortfall that {@code byLoan} splits
 * @param byLoan keyed by identity, since a tape can hold the same row twice
 */
record Tail(
    JointLosses losses, Effort effort, double level, IdentityHashMap<Exposure, Double> byLoan) {
  /** Empty if no loan can be simulated. Each loan that cannot is added to {@code leftOut}. */
  static Optional<Tail> simulate(
      Book book,
      Assumptions assumptions,
      LeftOut leftOut,
      Executor executor,
      Function<String, DoubleConsumer> progress) {
    List<Exposure> loans = new ArrayList<>();
    long loanYears = 0;
    for (Position loan : book.positions()) {
      Optional<String> obstacle = obstacle(assumptions, loan.exposure());
      if (obstacle.isPresent()) {
        leftOut.add(loan.exposure(), obstacle.get());
      } else {
        loans.add(loan.exposure());
        loanYears += loan.years();
      }
    }
    Effort effort = Effort.forJointLosses(assumptions.simulation().paths(), loanYears);
    Set<Exposure> admitted = Sets.newIdentityHashSet();
    admitted.addAll(loans);
    Portfolio portfolio;
    try {
      portfolio =
          effort
              .models(assumptions)
              .portfolio(
                  loans,
                  refused -> {
                    admitted.remove(refused.exposure());
                    leftOut.add(refused.exposure(), refused.failure().orElseThrow());
                  });
    } catch (IllegalArgumentException e) {
      if (admitted.isEmpty()) {
        return Optional.empty();
      }
      throw e;
    }
    JointLosses losses = portfolio.simulate(executor, progress.apply("loss distribution"));
    double level = losses.resolves(0.99) ? 0.99 : 0.95;
    Map<String, Double> byId =
        portfolio.contributions(level, executor, progress.apply("contributions")).byLoan();
    IdentityHashMap<Exposure, Double> byLoan = new IdentityHashMap<>();
    admitted.forEach(loan -> byLoan.put(loan, requireNonNull(byId.get(loan.id().orElseThrow()))));
    return Optional.of(new Tail(losses, effort, level, byLoan));
  }

  /**
   * A portfolio admits a loan with any outlook, and one of the wrong kind then stops the simulation
   * of all.
   */
  private static Optional<String> obstacle(Assumptions assumptions, Exposure loan) {
    if (assumptions.hazardCurve().isPresent()) {
      return Optional.of("the lender's own curves do not say how loans default together");
    }
    Outlook outlook = assumptions.forExposure(loan).outlook();
    Outlook market = outlook instanceof LeaseOutlook leases ? leases.market() : outlook;
    if (!(market instanceof LognormalOutlook)) {
      return Optional.of("the joint simulation needs a lognormal outlook");
    }
    return market.dependence() == Dependence.PATHS
        ? Optional.empty()
        : Optional.of("independent years give no paths along which loans could move together");
  }

  static String name(double level) {
    return PERCENT.show(level).replace(".0%", "%");
  }

  OptionalDouble of(Position loan) {
    Double amount = byLoan.get(loan.exposure());
    return amount == null ? OptionalDouble.empty() : OptionalDouble.of(amount);
  }
}
