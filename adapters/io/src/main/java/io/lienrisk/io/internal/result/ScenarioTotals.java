package io.lienrisk.io.internal.result;

import com.google.common.collect.ImmutableSet;
import io.lienrisk.internal.Optionals;
import io.lienrisk.io.internal.output.Destination;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Format;
import io.lienrisk.io.internal.output.Style;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up a book under each scenario. */
public final class ScenarioTotals {
  private static final ImmutableSet<String> SUMMED =
      ImmutableSet.of("balance", "expected_loss", "ecl_12m", "ecl_lifetime", "ecl");

  private final List<Field<ScenarioLine>> summed =
      ScenarioLine.fields().stream().filter(field -> SUMMED.contains(field.name())).toList();
  private final Map<String, Total> totals = new LinkedHashMap<>();

  private static final class Total {
    final String scenario;
    final double weight;
    final Map<String, Double> sums = new HashMap<>();
    double loans;

    Total(ScenarioLine first) {
      scenario = first.scenario();
      weight = first.weight();
    }
  }

  public void add(ScenarioLine line) {
    Total total = totals.computeIfAbsent(line.scenario(), name -> new Total(line));
    total.loans++;
    for (Field<ScenarioLine> field : summed) {
      if (field.cell().of(line) instanceof Double amount) {
        total.sums.merge(field.name(), amount, Double::sum);
      }
    }
  }

  public void print(Destination out) {
    List<Field<Total>> fields =
        new ArrayList<>(
            List.of(
                Field.text("scenario", total -> total.scenario),
                Field.number("weight", Style.PERCENT, total -> total.weight),
                Field.number("loans", Style.COUNT, total -> total.loans)));
    summed.forEach(
        field ->
            fields.add(
                Field.optional(
                    field.name(),
                    Style.AMOUNT,
                    total -> Optionals.of(total.sums.get(field.name())))));
    out.print("\n");
    Format.TABLE.write(fields, totals.values(), out);
  }
}
