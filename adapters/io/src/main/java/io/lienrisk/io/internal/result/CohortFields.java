package io.lienrisk.io.internal.result;

import io.lienrisk.cohort.BackBook;
import io.lienrisk.cohort.Cohort;
import io.lienrisk.cohort.CohortAnalysis;
import io.lienrisk.cohort.DefaultRates;
import io.lienrisk.collateral.Limit;
import io.lienrisk.history.MarketPeriod;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** The columns of a cohort analysis. */
public final class CohortFields {
  private CohortFields() {}

  /** A period's own cohort, and the earlier loans that are outstanding in it. */
  public record Line(Cohort cohort, Optional<BackBook> book) {
    public static List<Line> allOf(CohortAnalysis analysis) {
      return analysis.cohorts().stream()
          .map(cohort -> new Line(cohort, analysis.backBook(cohort.period())))
          .toList();
    }

    public Optional<DefaultRates> rates() {
      return book.map(BackBook::defaultRates);
    }
  }

  /** Average rates from one period to another. */
  public record Window(MarketPeriod from, MarketPeriod to, Optional<DefaultRates> rates) {}

  public static List<Field<Line>> byPeriod() {
    List<Field<Line>> fields = new ArrayList<>();
    fields.add(Field.text("period", line -> line.cohort().period().toString()));
    fields.add(
        Field.<Line>number("origination_ltv", Style.PERCENT, line -> line.cohort().originationLtv())
            .headed("ltv"));
    fields.add(
        Field.<Line>optional("origination_icr", Style.RATIO, line -> line.cohort().originationIcr())
            .headed("icr"));
    fields.add(Field.text("binding", line -> line.cohort().binding() == Limit.LTV ? "ltv" : "icr"));
    fields.add(Field.number("worst_ltv", Style.PERCENT, line -> line.cohort().worstLtv()));
    fields.add(Field.optional("worst_icr", Style.RATIO, line -> line.cohort().worstIcr()));
    fields.add(Field.number("book_ltv", Style.PERCENT, BackBook::averageLtv).within(Line::book));
    fields.add(Field.optional("book_icr", Style.RATIO, BackBook::averageIcr).within(Line::book));
    fields.add(
        Field.number("underwater_share", Style.PERCENT, BackBook::underwaterShare)
            .headed("underwater")
            .within(Line::book));
    rates().forEach(field -> fields.add(field.within(Line::rates)));
    return fields;
  }

  public static List<Field<Window>> byWindow() {
    List<Field<Window>> fields = new ArrayList<>();
    fields.add(Field.text("from", window -> window.from().toString()));
    fields.add(Field.text("to", window -> window.to().toString()));
    rates().forEach(field -> fields.add(field.within(Window::rates)));
    return fields;
  }

  private static List<Field<DefaultRates>> rates() {
    return List.of(
        Field.number("refinance_default_rate", Style.FINE_PERCENT, DefaultRates::refinance)
            .headed("refinance"),
        Field.number("icr_only_rate", Style.FINE_PERCENT, DefaultRates::icrOnly).headed("icr_only"),
        Field.number("ltv_only_rate", Style.FINE_PERCENT, DefaultRates::ltvOnly).headed("ltv_only"),
        Field.number("both_rate", Style.FINE_PERCENT, DefaultRates::both).headed("both"),
        Field.optional("tenant_default_rate", Style.FINE_PERCENT, DefaultRates::tenant)
            .headed("tenant"),
        Field.optional("combined_default_rate", Style.FINE_PERCENT, DefaultRates::combined)
            .headed("combined"));
  }

  /** A row a cohort and a column a period. A cell before the cohort's own period is empty. */
  public static List<Field<Cohort>> grid(
      List<MarketPeriod> periods,
      Style style,
      BiFunction<Cohort, MarketPeriod, OptionalDouble> ratio) {
    List<Field<Cohort>> fields = new ArrayList<>();
    fields.add(Field.text("cohort", cohort -> cohort.period().toString()));
    for (MarketPeriod period : periods) {
      fields.add(
          Field.optional(
              period.toString(),
              style,
              cohort ->
                  cohort.period().compareTo(period) > 0
                      ? OptionalDouble.empty()
                      : ratio.apply(cohort, period)));
    }
    return fields;
  }
}
