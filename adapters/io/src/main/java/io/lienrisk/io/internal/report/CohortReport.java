package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.FINE_PERCENT;
import static io.lienrisk.io.internal.output.Style.PERCENT;
import static io.lienrisk.io.internal.output.Style.RATIO;
import static java.util.Objects.requireNonNull;

import io.lienrisk.Assumptions;
import io.lienrisk.cohort.BackBook;
import io.lienrisk.cohort.CohortAssumptions;
import io.lienrisk.cohort.DefaultRates;
import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.report.page.Axis;
import io.lienrisk.io.internal.report.page.Chart;
import io.lienrisk.io.internal.report.page.Grid;
import io.lienrisk.io.internal.report.page.Ink;
import io.lienrisk.io.internal.report.page.Page;
import io.lienrisk.io.internal.report.page.Plot;
import io.lienrisk.io.internal.report.page.Section;
import io.lienrisk.io.internal.report.page.Series;
import io.lienrisk.io.internal.result.CohortFields;
import io.lienrisk.io.internal.result.CohortFields.Line;
import io.lienrisk.io.internal.result.CohortFields.Window;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The page about a market's loan cohorts. */
public final class CohortReport {
  private CohortReport() {}

  /**
   * Lays out some periods of a history, at least one.
   *
   * @param whatIf what was added to the history, in words
   */
  public static Page of(
      Path file,
      List<Line> lines,
      Window window,
      Assumptions assumptions,
      Optional<String> whatIf) {
    CohortAssumptions used = assumptions.cohorts();
    List<String> cautions = new ArrayList<>();
    if (used.equals(Assumptions.defaults().cohorts())) {
      cautions.add(
          "Built-in assumptions are in use for lending policy, hurdles and terms. They are uncalibrated: not fitted to this market. Treat the figures as illustrative.");
    }
    whatIf.ifPresent(cautions::add);
    return new Page(
        "Loan cohort report",
        Messages.printable(String.valueOf(file.getFileName()))
            + ", "
            + period(lines.get(0))
            + " to "
            + period(lines.get(lines.size() - 1))
            + ".",
        headlines(lines, window),
        cautions,
        List.of(
            defaults(lines),
            ratios(lines, used),
            periods(lines),
            AssumptionSection.ofCohorts(used)));
  }

  private static List<Page.Headline> headlines(List<Line> lines, Window window) {
    List<Page.Headline> headlines = new ArrayList<>();
    window
        .rates()
        .ifPresent(
            rates ->
                headlines.add(
                    new Page.Headline(
                        "Average refinance default",
                        FINE_PERCENT.show(rates.refinance()),
                        rates.combined().isPresent()
                            ? "a year; "
                                + FINE_PERCENT.show(rates.combined().getAsDouble())
                                + " with tenant default"
                            : "a year")));
    lines.stream()
        .filter(line -> refinance(line) > 0)
        .max(Comparator.comparingDouble(CohortReport::refinance))
        .ifPresent(
            line ->
                headlines.add(
                    new Page.Headline(
                        "Highest refinance default",
                        FINE_PERCENT.show(refinance(line)),
                        "a year, in " + period(line))));
    Line worst =
        Collections.max(lines, Comparator.comparingDouble(line -> line.cohort().worstLtv()));
    headlines.add(
        new Page.Headline(
            "Highest LTV reached",
            PERCENT.show(worst.cohort().worstLtv()),
            "by the loans of " + period(worst)));
    return headlines;
  }

  private static Section defaults(List<Line> lines) {
    Chart chart =
        frame(lines, "Default rate (% a year)", Axis.Unit.SHARE)
            .bars(
                List.of(
                    rate("Interest cover too low", Ink.PLAIN, lines, DefaultRates::icrOnly),
                    rate("LTV too high", Ink.CAUTION, lines, DefaultRates::ltvOnly),
                    rate("Both", Ink.ALERT, lines, DefaultRates::both),
                    rate(
                        "Tenant default",
                        Ink.FAINT,
                        lines,
                        rates -> rates.combined().orElse(rates.refinance()) - rates.refinance())))
            .titled("Default rate of outstanding loans, by cause");
    return new Section(
        "defaults",
        "Refinance default",
        "Loans fail to refinance in "
            + lines.stream().filter(line -> refinance(line) > 0).count()
            + " of "
            + Messages.count(lines.size(), "period")
            + ".",
        List.of(chart),
        List.of(),
        List.of(
            "Each period's loans are made at the most that policy allows. A loan defaults if, at term, the market has moved it past a hurdle for refinancing. These rates are modelled, not observed."));
  }

  private static Section ratios(List<Line> lines, CohortAssumptions used) {
    double ltvHurdle = used.hurdles().maxLtv();
    double icrHurdle = used.hurdles().minCoverage();
    Plot ltv =
        frame(lines, "Loan to value, LTV (%)", Axis.Unit.SHARE)
            .lines(
                List.of(
                    Series.of(
                        "At origination", Ink.PLAIN, lines, line -> line.cohort().originationLtv()),
                    Series.of(
                        "That cohort's worst", Ink.ALERT, lines, line -> line.cohort().worstLtv()),
                    Series.optional(
                        "Outstanding loans",
                        Ink.CAUTION,
                        lines,
                        line -> line.book().stream().mapToDouble(BackBook::averageLtv).findAny())),
                ltvHurdle);
    Plot icr =
        frame(lines, "ICR (rent ÷ interest)", Axis.Unit.MULTIPLE)
            .lines(
                List.of(
                    Series.optional(
                        "At origination", Ink.PLAIN, lines, line -> line.cohort().originationIcr()),
                    Series.optional(
                        "That cohort's worst", Ink.ALERT, lines, line -> line.cohort().worstIcr()),
                    Series.optional(
                        "Outstanding loans",
                        Ink.CAUTION,
                        lines,
                        line ->
                            line.book().map(BackBook::averageIcr).orElse(OptionalDouble.empty()))),
                icrHurdle);
    return new Section(
        "ratios",
        "Leverage and interest cover",
        "To refinance, a loan needs an LTV of at most "
            + PERCENT.show(ltvHurdle)
            + " and an interest cover ratio (ICR) of at least "
            + RATIO.show(icrHurdle)
            + ".",
        List.of(
            ltv.horizontal(ltvHurdle, "Hurdle").titled("LTV through the history"),
            icr.horizontal(icrHurdle, "Hurdle").titled("Interest cover through the history")),
        List.of(),
        List.of(
            "A cohort's worst is drawn at the period in which it was lent, and goes only as far as the history does."));
  }

  private static Section periods(List<Line> lines) {
    Map<String, String> headings =
        Map.of(
            "period",
            "Period",
            "origination_ltv",
            "LTV at origination",
            "origination_icr",
            "ICR at origination",
            "worst_ltv",
            "Worst LTV",
            "worst_icr",
            "Worst ICR",
            "underwater_share",
            "Above 100% LTV",
            "refinance_default_rate",
            "Refinance default",
            "combined_default_rate",
            "With tenant default");
    List<Field<Line>> fields =
        CohortFields.byPeriod().stream()
            .filter(
                field ->
                    headings.containsKey(field.name())
                        && lines.stream().anyMatch(line -> field.cell().of(line) != null))
            .map(field -> field.headed(requireNonNull(headings.get(field.name()))))
            .toList();
    return new Section(
        "periods",
        "Period by period",
        "The ratios are those of the period's own cohort. The shares and rates are those of the earlier loans outstanding in it.",
        List.of(),
        List.of(Grid.of("Cohorts and default", fields, lines).widened()),
        List.of());
  }

  private static Plot.Frame frame(List<Line> lines, String up, Axis.Unit unit) {
    return new Plot.Frame(
        Plot.Width.FULL, "Period", lines.stream().map(CohortReport::period).toList(), up, unit);
  }

  private static Series rate(
      String name, Ink ink, List<Line> lines, ToDoubleFunction<DefaultRates> rate) {
    return Series.optional(
        name, ink, lines, line -> line.rates().stream().mapToDouble(rate).findAny());
  }

  private static double refinance(Line line) {
    return line.rates().map(DefaultRates::refinance).orElse(0.0);
  }

  private static String period(Line line) {
    return line.cohort().period().toString();
  }
}
