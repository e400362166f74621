package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.AMOUNT;
import static io.lienrisk.io.internal.output.Style.FINE_PERCENT;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.report.page.Axis;
import io.lienrisk.io.internal.report.page.Chart;
import io.lienrisk.io.internal.report.page.Grid;
import io.lienrisk.io.internal.report.page.Ink;
import io.lienrisk.io.internal.report.page.Plot;
import io.lienrisk.io.internal.report.page.Section;
import io.lienrisk.io.internal.report.page.Series;
import io.lienrisk.liquidation.Resilience;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a forced sale of every property would lose after a fall in prices. */
final class ShockSection {
  private static final String ID = "shocks";
  private static final String TITLE = "Loss under price shocks";
  private static final ImmutableList<Double> SHOCKS =
      ImmutableList.of(0.0, 0.1, 0.2, 0.3, 0.4, 0.5);
  private static final double HEADLINE_SHOCK = 0.3;

  private ShockSection() {}

  static Section of(Book book, Assumptions assumptions) {
    LeftOut leftOut = new LeftOut(book);
    List<Exposure> valued = new ArrayList<>();
    for (Position loan : book.positions()) {
      if (loan.exposure().property().value().isPresent()) {
        valued.add(loan.exposure());
      } else {
        leftOut.add(loan.exposure(), "the tape gives no property value");
      }
    }
    List<String> notes = leftOut.notes();
    if (valued.isEmpty()) {
      return Section.unavailable(ID, TITLE, notes);
    }
    Resilience all =
        requireNonNull(
            CreditRisk.of(assumptions).resilience(valued, loan -> Optional.empty()).get(""));
    notes.add(
        "This is a test of the collateral and not a forecast: every loan is liquidated today, at the assumed discount and costs. Severity is the loss over the balance of the loans that lose.");
    Chart chart =
        new Plot.Frame(
                Plot.Width.HALF,
                "Fall in property prices (%)",
                SHOCKS.stream().map(Tail::name).toList(),
                "Loss (% of balance)",
                Axis.Unit.SHARE)
            .bars(List.of(Series.of("Loss", Ink.PLAIN, SHOCKS, all::magnitudeOfLoss)))
            .titled("Loss if every property were sold");
    Grid grid =
        Grid.of(
            "By fall in prices",
            List.of(
                Field.<Double>text("Fall", Tail::name),
                Field.<Double>number("Loss", AMOUNT, all::loss),
                Field.<Double>number("Of balance", FINE_PERCENT, all::magnitudeOfLoss),
                Field.<Double>optional("Severity", FINE_PERCENT, all::aggregateLgl)),
            SHOCKS);
    String lead =
        "After a fall of "
            + Tail.name(HEADLINE_SHOCK)
            + " in prices, selling every property would lose "
            + FINE_PERCENT.show(all.magnitudeOfLoss(HEADLINE_SHOCK))
            + " of the balance secured on them.";
    return new Section(ID, TITLE, lead, List.of(chart), List.of(grid), notes);
  }
}
