package io.lienrisk.cli.internal;

import io.lienrisk.Assumptions;
import io.lienrisk.Scenario;
import io.lienrisk.Scenarios;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.io.internal.Messages;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Watches for overrides and rent rolls that match no loan, which is how a misspelt label shows. */
final class UnusedOverrides {
  private final Set<String> propertyTypes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> markets = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> rentRolls = new TreeSet<>();

  UnusedOverrides(Assumptions assumptions) {
    this(assumptions, null);
  }

  UnusedOverrides(Assumptions assumptions, @Nullable Scenarios scenarios) {
    propertyTypes.addAll(assumptions.byPropertyType().keySet());
    markets.addAll(assumptions.byMarket().keySet());
    rentRolls.addAll(assumptions.rentRolls().keySet());
    for (Scenario scenario : scenarios == null ? List.<Scenario>of() : scenarios.list()) {
      propertyTypes.addAll(scenario.byPropertyType().keySet());
      markets.addAll(scenario.byMarket().keySet());
    }
  }

  void see(Exposure exposure) {
    exposure.propertyType().ifPresent(propertyTypes::remove);
    exposure.market().ifPresent(markets::remove);
    exposure.id().ifPresent(rentRolls::remove);
  }

  void report(Terminal terminal) {
    propertyTypes.forEach(
        label -> terminal.say("[by_property_type." + label + "] matches no loan"));
    markets.forEach(label -> terminal.say("[by_market." + label + "] matches no loan"));
    rentRolls.forEach(
        id -> terminal.say("the rent roll of " + Messages.quote(id) + " matches no loan"));
  }
}
