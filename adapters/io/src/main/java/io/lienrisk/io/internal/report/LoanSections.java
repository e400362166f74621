package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.FINE_PERCENT;
import static io.lienrisk.io.internal.output.Style.PERCENT;
import static io.lienrisk.io.internal.output.Style.RATIO;

import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.report.page.Axis;
import io.lienrisk.io.internal.report.page.Grid;
import io.lienrisk.io.internal.report.page.Plot;
import io.lienrisk.io.internal.report.page.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The two sections that place each loan on a chart. */
final class LoanSections {
  private static final double HIGH_LTV = 0.8;
  private static final double LOW_DSCR = 1.25;

  private LoanSections() {}

  static Section leverage(Book book) {
    String title = "Leverage and coverage";
    LeftOut leftOut = new LeftOut(book);
    List<Scatter.Dot> dots = new ArrayList<>();
    for (Position loan : book.positions()) {
      if (loan.ltv().isPresent() && loan.dscr().isPresent()) {
        dots.add(dot(loan, loan.ltv().getAsDouble(), loan.dscr().getAsDouble()));
      } else {
        leftOut.add(
            loan.exposure(),
            "LTV or DSCR is undefined, for want of a value, an income or a payment");
      }
    }
    List<String> notes = leftOut.notes();
    if (dots.isEmpty()) {
      return Section.unavailable("leverage", title, notes);
    }
    Axis across =
        Scatter.axis(
            "Loan to value, LTV (%)",
            Axis.Unit.SHARE, dots.stream().mapToDouble(Scatter.Dot::across));
    Axis up =
        Scatter.axis(
            "DSCR (income ÷ debt service)",
            Axis.Unit.MULTIPLE,
            dots.stream().mapToDouble(Scatter.Dot::up));
    Plot plot = Scatter.plot(dots, across, up, notes);
    if (up.min() < 1 && up.holds(1)) {
      plot.horizontal(1, "Income just covers debt service");
    }
    String lead =
        "Of the book's balance, "
            + share(book, dots, dot -> dot.across() > HIGH_LTV)
            + " has an LTV above "
            + Tail.name(HIGH_LTV)
            + " and "
            + share(book, dots, dot -> dot.up() < LOW_DSCR)
            + " has a debt service coverage ratio (DSCR) below "
            + RATIO.show(LOW_DSCR)
            + ".";
    return new Section(
        "leverage", title, lead, List.of(plot.titled("LTV against DSCR today")), List.of(), notes);
  }

  static Section returns(Book book) {
    List<Scatter.Dot> dots =
        book.positions().stream()
            .map(loan -> dot(loan, loan.contractYield(), loan.expectedReturn()))
            .toList();
    Axis across =
        Scatter.axis(
            "Contract yield (% a year)",
            Axis.Unit.SHARE, dots.stream().mapToDouble(Scatter.Dot::across));
    Axis up =
        Scatter.axis(
            "Expected return (% a year)",
            Axis.Unit.SHARE, dots.stream().mapToDouble(Scatter.Dot::up));
    List<String> notes = new ArrayList<>();
    Plot plot = Scatter.plot(dots, across, up, notes);
    double from = Math.max(across.min(), up.min());
    double to = Math.min(across.max(), up.max());
    if (from < to) {
      plot.guide(from, from, to, to, "Return equals yield");
    }
    notes.add("Expected return is cash-flow-based: the yield on the expected cash flows.");
    String lead =
        "Weighted by balance, the performing loans promise "
            + FINE_PERCENT.showFigure(book.yields().contractYield())
            + " and are expected to return "
            + FINE_PERCENT.showFigure(book.yields().cashFlowBased())
            + ".";
    return new Section(
        "returns",
        "Yield and expected return",
        lead,
        List.of(plot.titled("Contract yield against expected return")),
        List.of(),
        notes);
  }

  private static Scatter.Dot dot(Position loan, double across, double up) {
    return new Scatter.Dot(
        across,
        up,
        loan.balance(),
        loan.lifetimeDefault(),
        Grid.shorten(Messages.printable(loan.id()), 60));
  }

  private static String share(Book book, List<Scatter.Dot> dots, Predicate<Scatter.Dot> counted) {
    return PERCENT.show(
        dots.stream().filter(counted).mapToDouble(Scatter.Dot::balance).sum() / book.balance());
  }
}
