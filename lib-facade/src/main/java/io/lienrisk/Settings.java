package io.lienrisk;

import com.google.common.collect.ImmutableSortedMap;
import io.lienrisk.cohort.CohortAssumptions;
import io.lienrisk.estimate.Simulation;
import io.lienrisk.extension.ExtensionAssumptions;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.liquidation.LiquidationCosts;
import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.Outlook;
import io.lienrisk.returns.Recoveries;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of one {@link Assumptions}. It is changed only as a fresh copy, before it is shared.
 */
final class Settings implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;

  static final ImmutableSortedMap<String, Overrides> NO_OVERRIDES =
      ImmutableSortedMap.<String, Overrides>orderedBy(String.CASE_INSENSITIVE_ORDER).buildOrThrow();

  Outlook outlook = LognormalOutlook.defaults();
  LogisticDefault defaultModel = LogisticDefault.defaults();
  LiquidationCosts liquidationCosts = LiquidationCosts.defaults();
  double recoveryLagMonths;
  @Nullable HazardCurve hazardCurve;
  @Nullable Recoveries recoveries;
  ImmutableSortedMap<String, Overrides> byPropertyType = NO_OVERRIDES;
  ImmutableSortedMap<String, Overrides> byMarket = NO_OVERRIDES;
  CohortAssumptions cohorts = CohortAssumptions.defaults();
  ExtensionAssumptions extension = ExtensionAssumptions.defaults();
  Simulation simulation = Simulation.defaults();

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
    parts.put("byPropertyType", byPropertyType);
    parts.put("byMarket", byMarket);
    parts.put("cohorts", cohorts);
    parts.put("extension", extension);
    parts.put("simulation", simulation);
    return parts;
  }
}
