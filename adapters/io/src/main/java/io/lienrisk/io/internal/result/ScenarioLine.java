package io.lienrisk.io.internal.result;

import static java.util.Objects.requireNonNull;

import io.lienrisk.Assessment;
import io.lienrisk.Scenario;
import io.lienrisk.Scenarios;
import io.lienrisk.WeightedAssessment;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A loan under one scenario, or the weighted result of them all. */
public record ScenarioLine(
    String scenario, double weight, WeightedAssessment all, Optional<Assessment> one) {
  /** The name of the row that sums a loan's scenarios up. */
  public static final String WEIGHTED = "weighted";

  public static List<ScenarioLine> allOf(WeightedAssessment loan, Scenarios scenarios) {
    List<ScenarioLine> lines = new ArrayList<>();
    for (Scenario scenario : scenarios.list()) {
      lines.add(
          new ScenarioLine(
              scenario.name(),
              scenario.weight(),
              loan,
              Optional.ofNullable(loan.byScenario().get(scenario.name()))));
    }
    if (lines.size() > 1) {
      lines.add(new ScenarioLine(WEIGHTED, 1, loan, Optional.empty()));
    }
    return lines;
  }

  /** The columns of an assessment, with the scenario after the id. */
  public static List<Field<ScenarioLine>> fields() {
    List<Field<ScenarioLine>> fields = new ArrayList<>();
    for (Field<Assessment> field : AssessmentFields.ALL) {
      fields.add(
          new Field<>(
              field.name(),
              field.heading(),
              field.style(),
              line ->
                  line.one.isPresent()
                      ? field.cell().of(line.one.get())
                      : weighted(field, line.all)));
    }
    fields.addAll(
        1,
        List.of(
            Field.text("scenario", ScenarioLine::scenario),
            Field.number("weight", Style.PERCENT, ScenarioLine::weight)));
    return fields;
  }

  private static @Nullable Object weighted(Field<Assessment> field, WeightedAssessment loan) {
    if (field.name().equals("lgd")) {
      return loan.lgd().isPresent() ? loan.lgd().getAsDouble() : null;
    }
    if (field.name().equals("expected_return_cash_flow_based")) {
      return loan.cashFlowBased();
    }
    Set<Optional<Object>> cells =
        loan.byScenario().values().stream()
            .map(one -> Optional.<Object>ofNullable(field.cell().of(one)))
            .collect(Collectors.toSet());
    if (cells.contains(Optional.empty())) {
      return null;
    }
    return cells.size() == 1
        ? cells.iterator().next().orElseThrow()
        : loan.weighted(one -> (Double) requireNonNull(field.cell().of(one)));
  }
}
