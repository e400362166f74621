package io.lienrisk;

import com.google.common.collect.ImmutableSortedMap;
import io.lienrisk.cohort.CohortAssumptions;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.estimate.Simulation;
import io.lienrisk.extension.ExtensionAssumptions;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.internal.Checks;
import io.lienrisk.liquidation.LiquidationCosts;
import io.lienrisk.loan.Loan;
import io.lienrisk.outlook.Outlook;
import io.lienrisk.returns.Recoveries;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the models take besides the loans. The defaults are a starting point from the
 * papers, not a forecast: calibrate them.
 *
 * <p>Immutable. Serializable for transport within one version, not for storage.
 */
public final class Assumptions implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Assumptions DEFAULTS = new Assumptions(new Settings());

  private final Settings settings;

  private Assumptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns each model's own defaults, with no recovery lag and no overrides. */
  public static Assumptions defaults() {
    return DEFAULTS;
  }

  private Assumptions changed(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Assumptions(copy);
  }

  /** Returns a copy with another outlook for income and value. */
  public Assumptions withOutlook(Outlook outlook) {
    return changed(copy -> copy.outlook = Checks.given("outlook", outlook));
  }

  /** Returns a copy with another model of default. */
  public Assumptions withDefaultModel(LogisticDefault defaultModel) {
    return changed(copy -> copy.defaultModel = Checks.given("defaultModel", defaultModel));
  }

  /** Returns a copy with other costs of a forced sale. */
  public Assumptions withLiquidationCosts(LiquidationCosts costs) {
    return changed(copy -> copy.liquidationCosts = Checks.given("costs", costs));
  }

  /** Returns a copy in which every recovery arrives 0 to 1,200 months after default. */
  public Assumptions withRecoveryLagMonths(double months) {
    return changed(
        copy ->
            copy.recoveryLagMonths =
                Checks.between("recoveryLagMonths", months, 0, Loan.MAX_MONTHS));
  }

  /**
   * Returns a copy in which the lender's own curves take the place of the outlook and the default
   * model when a loan is assessed. If the recoveries have a lag, it becomes the recovery lag.
   */
  public Assumptions withCurves(HazardCurve hazards, Recoveries recoveries) {
    return changed(
        copy -> {
          copy.hazardCurve = Checks.given("hazards", hazards);
          copy.recoveries = Checks.given("recoveries", recoveries).withLagMonths(0);
          if (recoveries.lagMonths() > 0) {
            copy.recoveryLagMonths = recoveries.lagMonths();
          }
        });
  }

  /** Returns a copy with other settings of the cohort model. */
  public Assumptions withCohorts(CohortAssumptions cohorts) {
    return changed(copy -> copy.cohorts = Checks.given("cohorts", cohorts));
  }

  /** Returns a copy with other settings of the extension model. */
  public Assumptions withExtension(ExtensionAssumptions extension) {
    return changed(copy -> copy.extension = Checks.given("extension", extension));
  }

  /** Returns a copy with other settings of the simulations. */
  public Assumptions withSimulation(Simulation simulation) {
    return changed(copy -> copy.simulation = Checks.given("simulation", simulation));
  }

  /** Returns a copy with these changes made to the outlook and the default model of every loan. */
  public Assumptions with(Overrides overrides) {
    return withOutlook(Checks.given("overrides", overrides).applyTo(outlook()))
        .withDefaultModel(overrides.applyTo(defaultModel()));
  }

  /** Returns a copy with overrides for one property type, matched without regard to case. */
  public Assumptions withPropertyType(String propertyType, Overrides overrides) {
    return changed(
        copy ->
            copy.byPropertyType =
                put(copy.byPropertyType, Checks.label("propertyType", propertyType), overrides));
  }

  /**
   * Returns a copy with overrides for one market, matched without regard to case. Where a market
   * and a property type both set a figure, the market wins.
   */
  public Assumptions withMarket(String market, Overrides overrides) {
    return changed(
        copy -> copy.byMarket = put(copy.byMarket, Checks.label("market", market), overrides));
  }

  private static ImmutableSortedMap<String, Overrides> put(
      ImmutableSortedMap<String, Overrides> map, String label, Overrides overrides) {
    SortedMap<String, Overrides> changed = new TreeMap<>(map);
    changed.put(label, Checks.given("overrides", overrides));
    return ImmutableSortedMap.copyOfSorted(changed);
  }

  /** Returns what applies to one exposure: its overrides are made, and none are left. */
  public Assumptions forExposure(Exposure exposure) {
    Checks.given("exposure", exposure);
    if (settings.byPropertyType.isEmpty() && settings.byMarket.isEmpty()) {
      return this;
    }
    return with(exposure.propertyType().map(settings.byPropertyType::get).orElse(Overrides.none()))
        .with(exposure.market().map(settings.byMarket::get).orElse(Overrides.none()))
        .changed(
            copy -> {
              copy.byPropertyType = Settings.NO_OVERRIDES;
              copy.byMarket = Settings.NO_OVERRIDES;
            });
  }

  /** Returns the outlook for income and value. */
  public Outlook outlook() {
    return settings.outlook;
  }

  /** Returns the model of default. */
  public LogisticDefault defaultModel() {
    return settings.defaultModel;
  }

  /** Returns the costs of a forced sale. */
  public LiquidationCosts liquidationCosts() {
    return settings.liquidationCosts;
  }

  /** Returns the months from default to recovery. */
  public double recoveryLagMonths() {
    return settings.recoveryLagMonths;
  }

  /** Returns the lender's own hazards, if they take the model's place. */
  public Optional<HazardCurve> hazardCurve() {
    return Optional.ofNullable(settings.hazardCurve);
  }

  /** Returns the lender's own recoveries, with the recovery lag, if they take the model's place. */
  public Optional<Recoveries> recoveries() {
    return Optional.ofNullable(settings.recoveries)
        .map(own -> own.withLagMonths(recoveryLagMonths()));
  }

  /** Returns the settings of the cohort model. */
  public CohortAssumptions cohorts() {
    return settings.cohorts;
  }

  /** Returns the settings of the extension model. */
  public ExtensionAssumptions extension() {
    return settings.extension;
  }

  /** Returns the settings of the simulations. */
  public Simulation simulation() {
    return settings.simulation;
  }

  /** Returns the overrides by property type. */
  public Map<String, Overrides> byPropertyType() {
    return settings.byPropertyType;
  }

  /** Returns the overrides by market. */
  public Map<String, Overrides> byMarket() {
    return settings.byMarket;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assumptions that && settings.parts().equals(that.settings.parts());
  }

  @Override
  public int hashCode() {
    // The overrides stay out, because labels that differ in case are equal but hash differently.
    return Objects.hash(outlook(), defaultModel(), liquidationCosts(), hazardCurve());
  }

  @Override
  public String toString() {
    return "Assumptions" + settings.parts();
  }
}
