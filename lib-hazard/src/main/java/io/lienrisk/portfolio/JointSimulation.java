package io.lienrisk.portfolio;

import io.lienrisk.estimate.Simulation;
import io.lienrisk.internal.Checks;
import io.lienrisk.internal.Tasks;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** A book's loans over shared market shocks, a block of scenarios at a time. */
final class JointSimulation {
  /** Scenarios in a block. It is part of what a seed means: changing it changes every result. */
  static final int BLOCK = 512;

  private static final int MAX_SCENARIOS = 10_000_000;

  private final List<SimulatedLoan> loans;
  private final Markets markets;
  private final Markets.Shocks marketShocks;
  private final Simulation simulation;
  private final int years;

  JointSimulation(
      List<Holding> holdings,
      Markets markets,
      int holdingYears,
      double marketShare,
      Simulation simulation) {
    Checks.wholeBetween("paths", simulation.paths(), 2, MAX_SCENARIOS);
    this.loans =
        holdings.stream()
            .map(
                holding -> new SimulatedLoan(holding, holdingYears, marketShare, simulation.seed()))
            .toList();
    this.markets = markets;
    this.marketShocks = markets.shocks(simulation.seed());
    this.simulation = simulation;
    this.years = loans.stream().mapToInt(SimulatedLoan::years).max().orElseThrow();
  }

  /** The book's loss in each scenario of a block. */
  double[] bookLosses(int block) {
    double[] totals = new double[scenariosIn(block)];
    run(
        block,
        (losses, loan) -> {
          for (int s = 0; s < totals.length; s++) {
            totals[s] += losses[s];
          }
        });
    return totals;
  }

  /** Each loan's loss in a block, summed with a weight for each scenario of the whole run. */
  double[] weightedLoanLosses(int block, double[] weights) {
    double[] sums = new double[loans.size()];
    int[] counted =
        IntStream.range(0, scenariosIn(block))
            .filter(s -> weights[block * BLOCK + s] > 0)
            .toArray();
    if (counted.length > 0) {
      run(
          block,
          (losses, loan) -> {
            for (int s : counted) {
              sums[loan] += weights[block * BLOCK + s] * losses[s];
            }
          });
    }
    return sums;
  }

  private void run(int block, ObjIntConsumer<double[]> sink) {
    int scenarios = scenariosIn(block);
    double[][] shocks = marketShocks.draw(block, 2 * years * scenarios);
    for (int loan = 0; loan < loans.size(); loan++) {
      Tasks.stopIfInterrupted();
      sink.accept(loans.get(loan).losses(shocks[markets.of(loan)], block, scenarios), loan);
    }
  }

  private int scenariosIn(int block) {
    return Math.min(BLOCK, simulation.paths() - block * BLOCK);
  }
}
