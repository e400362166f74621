package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.AMOUNT;
import static io.lienrisk.io.internal.output.Style.FINE_PERCENT;
import static io.lienrisk.io.internal.output.Style.PERCENT;

import com.google.common.collect.Lists;
import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.Outcome;
import io.lienrisk.estimate.Estimate;
import io.lienrisk.extension.ExtensionRisk;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.report.page.Axis;
import io.lienrisk.io.internal.report.page.Chart;
import io.lienrisk.io.internal.report.page.Grid;
import io.lienrisk.io.internal.report.page.Ink;
import io.lienrisk.io.internal.report.page.Plot;
import io.lienrisk.io.internal.report.page.Section;
import io.lienrisk.io.internal.report.page.Series;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** The balloons that fall due each year, and how much of them cannot be refinanced. */
final class MaturitySection {
  private static final String ID = "maturities";
  private static final String TITLE = "Maturity wall";

  /**
   * Enough loans to make the market's paths a small part of the work, and few enough to hold their
   * tallies.
   */
  private static final int BATCH = 512;

  /** Amounts of balloon, each times the probability of its outcome. */
  private record Due(
      double notModelled,
      double refinanced,
      double defaulted,
      double extended,
      double lower,
      double upper) {
    static final Due NONE = new Due(0, 0, 0, 0, 0, 0);

    static Due of(double balloon, ExtensionRisk risk) {
      Estimate extended = risk.extended();
      return new Due(
          0,
          balloon * risk.refinanced().value(),
          balloon * risk.termDefault().value(),
          balloon * extended.value(),
          balloon * extended.lower(),
          balloon * extended.upper());
    }

    Due plus(Due other) {
      return new Due(
          notModelled + other.notModelled,
          refinanced + other.refinanced,
          defaulted + other.defaulted,
          extended + other.extended,
          lower + other.lower,
          upper + other.upper);
    }

    double modelled() {
      return refinanced + defaulted + extended;
    }

    double total() {
      return modelled() + notModelled;
    }

    String share(double amount) {
      return modelled() > 0 ? PERCENT.show(amount / modelled()) : "-";
    }

    String interval() {
      return modelled() > 0 ? share(lower) + " to " + share(upper) : "-";
    }
  }

  private final SortedMap<Integer, Due> byYear = new TreeMap<>();

  private MaturitySection() {}

  static Section of(
      Book book, Assumptions assumptions, Executor executor, DoubleConsumer progress) {
    List<Position> balloons = book.positions().stream().filter(loan -> loan.balloon() > 0).toList();
    if (balloons.isEmpty()) {
      return new Section(
          ID, TITLE, "No loan has a balloon to refinance.", List.of(), List.of(), List.of());
    }
    Effort effort = Effort.forRefinancing(assumptions.simulation().paths(), balloons.size());
    CreditRisk risk = effort.models(assumptions);
    LeftOut leftOut = new LeftOut(book);
    MaturitySection wall = new MaturitySection();
    int started = 0;
    for (List<Position> batch : Lists.partition(balloons, BATCH)) {
      int before = started;
      List<Outcome<ExtensionRisk>> outcomes =
          risk.extensionAll(
              batch.stream().map(Position::exposure).toList(),
              executor,
              done -> progress.accept((before + done * batch.size()) / balloons.size()));
      for (int i = 0; i < batch.size(); i++) {
        Position loan = batch.get(i);
        outcomes.get(i).failure().ifPresent(failure -> leftOut.add(loan.exposure(), failure));
        Due due =
            outcomes
                .get(i)
                .result()
                .map(result -> Due.of(loan.balloon(), result))
                .orElseGet(() -> new Due(loan.balloon(), 0, 0, 0, 0, 0));
        wall.byYear.merge(loan.years(), due, Due::plus);
      }
      started += batch.size();
    }
    return wall.section(assumptions, effort, leftOut);
  }

  private Section section(Assumptions assumptions, Effort effort, LeftOut leftOut) {
    int years = byYear.lastKey();
    Due all = in(new Years(1, years));
    List<String> notes = leftOut.notes();
    if (!leftOut.isEmpty()) {
      notes.add("The balloons of loans left out are shown as not modelled, and count in no share.");
    }
    String lead = "Balloons of " + AMOUNT.show(all.total()) + " fall due. ";
    if (all.modelled() > 0) {
      lead +=
          "Of the "
              + (leftOut.isEmpty() ? "total" : "part modelled")
              + ", "
              + all.share(all.extended())
              + " is expected to reach maturity and be unable to refinance.";
      notes.add(
          effort.note("path")
              + " That share's 95% interval is "
              + all.interval()
              + "; it adds up the loans' own intervals, so it errs on the wide side.");
      notes.add(
          "The assumptions put today's mortgage rate at "
              + FINE_PERCENT.show(assumptions.extension().mortgageRate())
              + ". The refinancing model has its own rule for default, so its defaults differ from those of the other sections.");
    } else {
      lead += "Whether they can be refinanced is not available for this run.";
    }
    List<Due> each = Years.each(years).stream().map(this::in).toList();
    Chart chart =
        Years.frame(Plot.Width.FULL, years, "Balloons due", Axis.Unit.MONEY)
            .bars(
                List.of(
                    Series.of("Cannot refinance", Ink.ALERT, each, Due::extended),
                    Series.of("Defaults by maturity", Ink.CAUTION, each, Due::defaulted),
                    Series.of("Refinances", Ink.PLAIN, each, Due::refinanced),
                    Series.of("Not modelled", Ink.FAINT, each, Due::notModelled)))
            .titled("Balloons due in each year, by expected outcome");
    Grid grid =
        Grid.of(
            "By year of maturity",
            List.of(
                Field.text("Year", Years::name),
                column("Balloons due", due -> AMOUNT.show(due.total())),
                column("Not modelled", due -> AMOUNT.show(due.notModelled())),
                column(
                    "Cannot refinance",
                    due -> due.modelled() > 0 ? AMOUNT.show(due.extended()) : "-"),
                column("Share", due -> due.share(due.extended())),
                column("95% interval", Due::interval)),
            Years.grouped(years).stream().filter(run -> in(run).total() > 0).toList());
    return new Section(ID, TITLE, lead, List.of(chart), List.of(grid), notes);
  }

  private Field<Years> column(String heading, Function<Due, String> text) {
    return new Field<>(heading, heading, AMOUNT, run -> text.apply(in(run)));
  }

  private Due in(Years run) {
    return byYear.subMap(run.first(), run.last() + 1).values().stream().reduce(Due.NONE, Due::plus);
  }
}
