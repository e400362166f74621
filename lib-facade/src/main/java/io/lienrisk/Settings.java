package io.lienrisk;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableDoubleArray;
import io.lienrisk.cohort.CohortAssumptions;
import io.lienrisk.estimate.Simulation;
import io.lienrisk.extension.ExtensionAssumptions;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.internal.Checks;
import io.lienrisk.liquidation.LiquidationCosts;
import io.lienrisk.loan.Loan;
import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.Outlook;
import io.lienrisk.outlook.RentRoll;
import io.lienrisk.portfolio.PortfolioAssumptions;
import io.lienrisk.returns.Recoveries;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The state of one {@link Assumptions}. It is changed only as a fresh copy, before it is shared.
 */
final class Settings implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;

  Outlook outlook = LognormalOutlook.defaults();
  LogisticDefault defaultModel = LogisticDefault.defaults();
  LiquidationCosts liquidationCosts = LiquidationCosts.defaults();
  double recoveryLagMonths;
  @Nullable HazardCurve hazardCurve;
  @Nullable Recoveries recoveries;
  LayeredOverrides layers = LayeredOverrides.NONE;
  ImmutableMap<String, RentRoll> rentRolls = ImmutableMap.of();
  ImmutableDoubleArray shortRates = ImmutableDoubleArray.of();
  @Nullable HazardCurve prepayment;
  @Nullable Scenario scenario;
  PortfolioAssumptions portfolio = PortfolioAssumptions.defaults();

  CohortAssumptions cohorts = CohortAssumptions.defaults();
  ExtensionAssumptions extension = ExtensionAssumptions.defaults();
  Simulation simulation = Simulation.defaults();

  static ImmutableDoubleArray shortRates(double[] byYear) {
    return Checks.eachBetween("shortRates", byYear, Loan.MAX_MONTHS / 12, -1, 1);
  }

  Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Every setting by name, for equality and display. */
  Map<String, Object> parts() {
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("outlook", outlook);
    parts.put("defaultModel", defaultModel);
    parts.put("liquidationCosts", liquidationCosts);
    parts.put("recoveryLagMonths", recoveryLagMonths);
    if (hazardCurve != null && recoveries != null) {
      parts.put("curves", List.of(hazardCurve, recoveries));
    }
    parts.put("overrides", layers);
    parts.put("rentRolls", rentRolls);
    parts.put("shortRates", shortRates);
    parts.put("prepayment", Optional.ofNullable(prepayment));
    parts.put("scenario", Optional.ofNullable(scenario));
    parts.put("portfolio", portfolio);

    parts.put("cohorts", cohorts);
    parts.put("extension", extension);
    parts.put("simulation", simulation);
    return parts;
  }
}
