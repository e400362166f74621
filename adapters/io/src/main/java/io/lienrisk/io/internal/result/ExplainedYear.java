package io.lienrisk.io.internal.result;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.lienrisk.Assessment;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.hazard.internal.Hazards;
import io.lienrisk.internal.Optionals;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.loss.LossYear;
import io.lienrisk.returns.DefaultDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One year of one loan, from the loss table where there is one, and from the payment dates.
 *
 * @param dates the year's payment dates
 */
public record ExplainedYear(Assessment loan, int year, List<DefaultDate> dates) {

  public static final ImmutableList<Field<ExplainedYear>> FIELDS =
      ImmutableList.of(
          Field.number("year", Style.COUNT, ExplainedYear::year),
          Field.number(
              "balance",
              Style.AMOUNT,
              row -> row.loan.exposure().loan().schedule().balanceAfter(row.last())),
          modelled(
                  "p_dscr_below_1",
                  Style.FINE_PERCENT,
                  year -> OptionalDouble.of(year.probabilityDscrBelowOne()))
              .headed("dscr<1"),
          modelled(
                  "p_ltv_above_1",
                  Style.FINE_PERCENT,
                  year -> OptionalDouble.of(year.probabilityLtvAboveOne()))
              .headed("ltv>1"),
          Field.number("hazard", Style.FINE_PERCENT, ExplainedYear::hazard),
          own("unconditional_default", Style.FINE_PERCENT, ExplainedYear::unconditionalDefault)
              .headed("default"),
          own(
                  "cumulative_default",
                  Style.FINE_PERCENT,
                  row -> row.toDate(DefaultDate::unconditionalDefault))
              .headed("cumulative"),
          Field.number(
              "survival",
              Style.FINE_PERCENT,
              row ->
                  Math.max(
                      0,
                      1
                          - row.toDate(DefaultDate::unconditionalDefault)
                          - row.toDate(DefaultDate::unconditionalPrepayment))),
          modelled("delinquency_severity", Style.AMOUNT, LossYear::delinquencySeverity)
              .headed("delinquency"),
          modelled("principal_severity", Style.AMOUNT, LossYear::principalSeverity)
              .headed("principal"),
          Field.optional(
              "severity",
              Style.AMOUNT,
              row -> Optionals.ratio(row.expectedLoss(), row.unconditionalDefault())),
          own("expected_loss", Style.AMOUNT, ExplainedYear::expectedLoss).headed("loss"),
          own(
                  "expected_loss_share",
                  Style.FINE_PERCENT,
                  row -> row.expectedLoss() / row.loan.exposure().loan().principal())
              .headed("share"),
          Field.<ExplainedYear>optional(
                  "expected_loss_present_value", Style.AMOUNT, ExplainedYear::presentValue)
              .headed("loss_pv"),
          own(
                  "ex_ante_degradation",
                  Style.FINE_PERCENT,
                  row -> row.sum(DefaultDate::exAnteDegradation))
              .headed("degradation"));

  public static List<ExplainedYear> allOf(Assessment loan) {
    List<List<DefaultDate>> years =
        Lists.partition(
            loan.expectedReturn().defaultDates(),
            loan.exposure().loan().frequency().periodsPerYear());
    return IntStream.range(0, years.size())
        .mapToObj(i -> new ExplainedYear(loan, i + 1, years.get(i)))
        .toList();
  }

  private static Field<ExplainedYear> own(
      String name, Style style, ToDoubleFunction<ExplainedYear> figure) {
    return Field.number(name, style, figure);
  }

  private static Field<ExplainedYear> modelled(
      String name, Style style, Function<LossYear, OptionalDouble> figure) {
    return Field.optional(
        name, style, row -> row.lossYear().map(figure).orElse(OptionalDouble.empty()));
  }

  public double unconditionalDefault() {
    return sum(DefaultDate::unconditionalDefault);
  }

  public double expectedLoss() {
    return lossYear()
        .map(year -> unconditionalDefault() * year.severity().orElse(0))
        .orElseGet(() -> sum(DefaultDate::expectedLoss));
  }

  /** The loss table's figure, for the part of its default that prepayment leaves. */
  private OptionalDouble presentValue() {
    return lossYear().stream()
        .mapToDouble(
            year ->
                year.expectedLossPresentValue()
                    * Optionals.ratio(expectedLoss(), year.expectedLoss()).orElse(0))
        .findAny();
  }

  private double toDate(ToDoubleFunction<DefaultDate> figure) {
    return Math.min(
        1, loan.expectedReturn().defaultDates().stream().limit(last()).mapToDouble(figure).sum());
  }

  private double hazard() {
    return dates.stream()
        .mapToDouble(date -> curve().hazard(date.period()))
        .reduce(0, Hazards::either);
  }

  private Optional<LossYear> lossYear() {
    return loan.lossTable().map(table -> table.years().get(year - 1));
  }

  private HazardCurve curve() {
    return loan.expectedReturn().hazardCurve();
  }

  private int last() {
    return dates.get(dates.size() - 1).period();
  }

  private double sum(ToDoubleFunction<DefaultDate> figure) {
    return dates.stream().mapToDouble(figure).sum();
  }
}
