package io.lienrisk.cli.internal;

import io.lienrisk.Assumptions;
import io.lienrisk.collateral.Exposure;
import java.util.Set;
import java.util.TreeSet;

/** Watches for overrides that match no loan, which is how a misspelt label shows. */
final class UnusedOverrides {
  private final Set<String> propertyTypes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> markets = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  UnusedOverrides(Assumptions assumptions) {
    propertyTypes.addAll(assumptions.byPropertyType().keySet());
    markets.addAll(assumptions.byMarket().keySet());
  }

  void see(Exposure exposure) {
    exposure.propertyType().ifPresent(propertyTypes::remove);
    exposure.market().ifPresent(markets::remove);
  }

  void report(Terminal terminal) {
    propertyTypes.forEach(
        label -> terminal.say("[by_property_type." + label + "] matches no loan"));
    markets.forEach(label -> terminal.say("[by_market." + label + "] matches no loan"));
  }
}
