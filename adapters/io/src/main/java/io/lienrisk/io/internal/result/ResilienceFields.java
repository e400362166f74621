package io.lienrisk.io.internal.result;

import io.lienrisk.estimate.Estimate;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.liquidation.Resilience;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The columns of a book's resilience. */
public final class ResilienceFields {
  private ResilienceFields() {}

  /** A group of loans, with the slope that all its rows share. */
  public record Group(
      String label, Resilience loans, OptionalDouble slope, Optional<Estimate> slopeEstimate) {
    public Group(String label, Resilience loans) {
      this(label, loans, loans.sizeLtvSlope(), loans.sizeLtvSlopeEstimate());
    }
  }

  public record Shocked(Group group, double shock) {
    Resilience loans() {
      return group.loans();
    }
  }

  public static List<Field<Shocked>> byShock(String label) {
    List<Field<Shocked>> fields = new ArrayList<>();
    fields.add(Field.text(label, row -> row.group().label()));
    fields.add(Field.number("shock", Style.PERCENT, Shocked::shock));
    fields.add(Field.number("loans", Style.COUNT, row -> row.loans().loans()));
    fields.add(Field.number("balance", Style.AMOUNT, row -> row.loans().balance()));
    fields.add(
        Field.number(
            "magnitude_of_loss",
            Style.FINE_PERCENT,
            row -> row.loans().magnitudeOfLoss(row.shock())));
    fields.add(
        Field.optional(
            "aggregate_lgl", Style.FINE_PERCENT, row -> row.loans().aggregateLgl(row.shock())));
    for (int percentile : new int[] {75, 85, 90, 95}) {
      fields.add(
          Field.<Shocked>optional(
                  "breakeven_p" + percentile,
                  Style.PERCENT,
                  row -> row.loans().breakevenPercentile(percentile / 100.0))
              .headed("p" + percentile));
    }
    fields.add(
        Field.<Shocked>optional("size_ltv_slope", Style.RATIO, row -> row.group().slope())
            .headed("slope"));
    fields.add(
        Field.number("size_ltv_slope_lower", Style.RATIO, Estimate::lower)
            .headed("lower")
            .within(row -> row.group().slopeEstimate()));
    fields.add(
        Field.number("size_ltv_slope_upper", Style.RATIO, Estimate::upper)
            .headed("upper")
            .within(row -> row.group().slopeEstimate()));
    return fields;
  }

  public static List<Field<Bin>> histogram(String label) {
    return List.of(
        Field.text(label, Bin::label),
        Field.number("breakeven_from", Style.PERCENT, Bin::from),
        Field.number("breakeven_to", Style.PERCENT, Bin::to),
        Field.number("loans", Style.COUNT, bin -> (double) bin.histogram().count(bin.index())),
        Field.number("share", Style.PERCENT, Bin::share));
  }
}
