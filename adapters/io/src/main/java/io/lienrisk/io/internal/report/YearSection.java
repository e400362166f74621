package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.AMOUNT;
import static io.lienrisk.io.internal.output.Style.FINE_PERCENT;

import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.report.page.Axis;
import io.lienrisk.io.internal.report.page.Grid;
import io.lienrisk.io.internal.report.page.Ink;
import io.lienrisk.io.internal.report.page.Plot;
import io.lienrisk.io.internal.report.page.Section;
import io.lienrisk.io.internal.report.page.Series;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** When the book's defaults and losses are expected. */
final class YearSection {
  private YearSection() {}

  static Section of(Book book) {
    List<Years> each = Years.each(book.years());
    ToDoubleFunction<Years> defaulted = run -> book.defaulted(run.first(), run.last());
    ToDoubleFunction<Years> loss = run -> book.loss(run.first(), run.last());
    Years worst = Collections.max(each, Comparator.comparingDouble(loss));
    return new Section(
        "years",
        "Default and loss by year",
        loss.applyAsDouble(worst) > 0
            ? "Expected loss is highest in year "
                + worst.name()
                + ", at "
                + AMOUNT.show(loss.applyAsDouble(worst))
                + "."
            : "No loss is expected in any year.",
        List.of(
            Years.frame(
                    Plot.Width.HALF, book.years(), "Share of today's balance (%)", Axis.Unit.SHARE)
                .bars(List.of(Series.of("Default", Ink.PLAIN, each, defaulted)))
                .titled("Expected default in each year"),
            Years.frame(Plot.Width.HALF, book.years(), "Expected loss", Axis.Unit.MONEY)
                .bars(List.of(Series.of("Loss", Ink.PLAIN, each, loss)))
                .titled("Expected loss in each year")),
        List.of(
            Grid.of(
                    "By year of default",
                    List.of(
                        Field.text("Year", Years::name),
                        Field.number("Default", FINE_PERCENT, defaulted),
                        Field.<Years>number(
                            "Cumulative default",
                            FINE_PERCENT,
                            run -> book.defaulted(1, run.last())),
                        Field.number("Expected loss", AMOUNT, loss),
                        Field.<Years>number(
                            "Cumulative loss", AMOUNT, run -> book.loss(1, run.last()))),
                    Years.grouped(book.years()))
                .widened()),
        List.of(
            "Default is the unconditional probability, weighted by today's balances. Losses are undiscounted."));
  }
}
