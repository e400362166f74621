package io.lienrisk.io.internal.result;

import io.lienrisk.estimate.Estimate;
import io.lienrisk.internal.Optionals;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.loss.LossDistribution;
import io.lienrisk.portfolio.ApproximateLoss;
import io.lienrisk.portfolio.JointLosses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a portfolio's loss. */
public final class PortfolioFields {
  private PortfolioFields() {}

  /** One level, both ways. */
  public record Level(ApproximateLoss formula, Optional<JointLosses> joint) {
    private Optional<Estimate> simulated(BiFunction<JointLosses, Double, Estimate> figure) {
      return joint.map(losses -> figure.apply(losses, formula.level()));
    }
  }

  /** A loan's, a market's or a property type's part of the expected shortfall. */
  public record Part(double level, String label, double amount, double total) {}

  /** One loan alone, over one holding period. */
  public record Tail(
      String id,
      int years,
      double level,
      double expectedLoss,
      double valueAtRisk,
      double shortfall,
      double unexpectedLoss) {
    public static List<Tail> allOf(
        String id, LossDistribution life, IntStream years, double[] levels) {
      return years
          .boxed()
          .flatMap(
              held -> {
                LossDistribution losses = life.withinYears(held);
                return Arrays.stream(levels)
                    .mapToObj(
                        level ->
                            new Tail(
                                id,
                                held,
                                level,
                                losses.expectedLoss(),
                                losses.valueAtRisk(level),
                                losses.expectedShortfall(level),
                                losses.unexpectedLoss(level)));
              })
          .toList();
    }
  }

  public static List<Field<Level>> byLevel() {
    List<Field<Level>> fields = new ArrayList<>();
    fields.add(Field.number("level", Style.NUMBER, row -> row.formula().level()));
    withInterval(fields, "expected_loss", (losses, level) -> losses.expectedLoss());
    withInterval(fields, "var", JointLosses::valueAtRisk);
    withInterval(fields, "expected_shortfall", JointLosses::expectedShortfall);
    Stream.of(
            Field.number("formula_expected_loss", Style.AMOUNT, ApproximateLoss::expectedLoss),
            Field.number("formula_unexpected_loss", Style.AMOUNT, ApproximateLoss::unexpectedLoss),
            Field.number("formula_var", Style.AMOUNT, ApproximateLoss::valueAtRisk),
            Field.number(
                "formula_diversification_benefit",
                Style.AMOUNT,
                ApproximateLoss::diversificationBenefit),
            Field.number("formula_floored_loans", Style.COUNT, ApproximateLoss::flooredLoans))
        .forEach(field -> fields.add(field.within(row -> Optional.of(row.formula()))));
    return fields;
  }

  private static void withInterval(
      List<Field<Level>> fields, String name, BiFunction<JointLosses, Double, Estimate> figure) {
    fields.addAll(Field.interval(name, Style.AMOUNT, row -> row.simulated(figure)));
  }

  /** For people: a row for each figure, with the two ways side by side. */
  public record Figure(
      double level, String name, Optional<Estimate> simulated, OptionalDouble formula) {
    public static List<Figure> allOf(Level row) {
      ApproximateLoss formula = row.formula();
      double level = formula.level();
      return List.of(
          new Figure(
              level,
              "expected loss",
              row.simulated((losses, any) -> losses.expectedLoss()),
              OptionalDouble.of(formula.expectedLoss())),
          new Figure(
              level,
              "value at risk",
              row.simulated(JointLosses::valueAtRisk),
              OptionalDouble.of(formula.valueAtRisk())),
          new Figure(
              level,
              "expected shortfall",
              row.simulated(JointLosses::expectedShortfall),
              OptionalDouble.empty()),
          new Figure(
              level,
              "unexpected loss",
              Optional.empty(),
              OptionalDouble.of(formula.unexpectedLoss())),
          new Figure(
              level,
              "diversification benefit",
              Optional.empty(),
              OptionalDouble.of(formula.diversificationBenefit())));
    }
  }

  public static List<Field<Figure>> byFigure() {
    List<Field<Figure>> fields =
        new ArrayList<>(
            List.of(
                Field.number("level", Style.NUMBER, Figure::level),
                Field.text("figure", Figure::name)));
    fields.addAll(Field.interval("simulated", Style.AMOUNT, Figure::simulated));
    fields.add(Field.optional("formula", Style.AMOUNT, Figure::formula));
    return fields;
  }

  public static List<Field<Part>> byPart(String label) {
    return List.of(
        Field.number("level", Style.NUMBER, Part::level),
        Field.text(label, Part::label),
        Field.number("shortfall_contribution", Style.AMOUNT, Part::amount),
        Field.optional(
            "share", Style.PERCENT, part -> Optionals.ratio(part.amount(), part.total())));
  }

  public static List<Field<Tail>> byLoan() {
    return List.of(
        Field.text("id", Tail::id),
        Field.number("years", Style.COUNT, Tail::years),
        Field.number("level", Style.NUMBER, Tail::level),
        Field.number("expected_loss", Style.AMOUNT, Tail::expectedLoss),
        Field.number("var", Style.AMOUNT, Tail::valueAtRisk),
        Field.number("expected_shortfall", Style.AMOUNT, Tail::shortfall),
        Field.number("unexpected_loss", Style.AMOUNT, Tail::unexpectedLoss));
  }
}
