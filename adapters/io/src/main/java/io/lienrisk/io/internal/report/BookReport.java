package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.AMOUNT;
import static io.lienrisk.io.internal.output.Style.FINE_PERCENT;

import io.lienrisk.Assumptions;
import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.report.page.Grid;
import io.lienrisk.io.internal.report.page.Page;
import io.lienrisk.io.internal.report.page.Section;
import io.lienrisk.io.internal.table.Rejection;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** The page that a credit committee reads about one tape. */
public final class BookReport {
  private static final int REJECTIONS_LISTED = 50;

  /**
   * The tape, and the rows of it that could not be used.
   *
   * @param firstRejections at least the first 50, if there are as many
   * @param leftOut how many loans and how much balance all the rejections come to
   */
  public record Source(
      Path file,
      Optional<LocalDate> asOf,
      long rejected,
      List<Rejection> firstRejections,
      String leftOut) {}

  private BookReport() {}

  /**
   * Runs the simulations and lays out the page, for a book of at least one loan.
   *
   * @param progress gives, for the name of a piece of work, what to tell its share done
   */
  public static Page of(
      Source source,
      Book book,
      Assumptions assumptions,
      Executor executor,
      Function<String, DoubleConsumer> progress) {
    LeftOut notSimulated = new LeftOut(book);
    Optional<Tail> tail = Tail.simulate(book, assumptions, notSimulated, executor, progress);
    ConcentrationSections largest = new ConcentrationSections(book, tail);
    List<String> cautions = new ArrayList<>();
    AssumptionSection.uncalibrated(assumptions).ifPresent(cautions::add);
    if (source.rejected() > 0) {
      cautions.add("Rejected, and left out of every figure: " + source.leftOut() + ".");
    }
    return new Page(
        "Credit risk report",
        Messages.printable(String.valueOf(source.file().getFileName()))
            + source.asOf().map(date -> ", as of " + date).orElse("")
            + ". Amounts are in the tape's currency.",
        headlines(book, tail, notSimulated),
        cautions,
        List.of(
            YearSection.of(book),
            tail.map(known -> LossSection.of(known, notSimulated))
                .orElseGet(() -> LossSection.unavailable(notSimulated)),
            LoanSections.leverage(book),
            LoanSections.returns(book),
            MaturitySection.of(book, assumptions, executor, progress.apply("refinancing")),
            ShockSection.of(book, assumptions),
            largest.contributors(),
            largest.concentrations(),
            rejections(source),
            AssumptionSection.ofBook(assumptions)));
  }

  private static List<Page.Headline> headlines(
      Book book, Optional<Tail> tail, LeftOut notSimulated) {
    double loss = book.sum(Position::expectedLoss);
    return List.of(
        new Page.Headline(
            "Balance",
            AMOUNT.show(book.balance()),
            Messages.count(book.positions().size(), "loan")),
        new Page.Headline(
            "Expected loss",
            AMOUNT.show(loss),
            FINE_PERCENT.show(loss / book.balance()) + " of balance, over life"),
        tail.filter(known -> known.losses().resolves(known.level()))
            .map(
                known ->
                    new Page.Headline(
                        "Value at risk, " + Tail.name(known.level()),
                        AMOUNT.show(known.losses().valueAtRisk(known.level()).value()),
                        notSimulated.isEmpty() ? "over life" : "over life, part of the book only"))
            .orElseGet(
                () ->
                    new Page.Headline(
                        "Value at risk", "not available", "see the loss distribution")),
        new Page.Headline(
            "Default over life, by balance",
            FINE_PERCENT.show(book.byBalance(Position::lifetimeDefault)),
            FINE_PERCENT.show(book.byBalance(Position::oneYearDefault)) + " within one year"),
        new Page.Headline(
            "Expected return, by balance",
            FINE_PERCENT.showFigure(book.yields().cashFlowBased()),
            "contract yield " + FINE_PERCENT.showFigure(book.yields().contractYield())),
        new Page.Headline(
            "Lifetime expected credit loss",
            AMOUNT.show(book.sum(Position::eclLifetime)),
            "discounted; 12-month " + AMOUNT.show(book.sum(Position::eclTwelveMonths))));
  }

  private static Section rejections(Source source) {
    if (source.rejected() == 0) {
      return new Section(
          "rejected", "Rejected rows", "No row was rejected.", List.of(), List.of(), List.of());
    }
    List<Rejection> listed = source.firstRejections().stream().limit(REJECTIONS_LISTED).toList();
    Grid grid =
        Grid.<Rejection>of(
            "In the tape's order",
            List.of(
                Field.text("Line", row -> Long.toString(row.line())),
                Field.text("Loan", Rejection::id),
                Field.text("Reason", Rejection::problem),
                Field.optional("Balance", AMOUNT, Rejection::balance)),
            listed);
    return new Section(
        "rejected",
        "Rejected rows",
        "Left out of every figure: " + source.leftOut() + ".",
        List.of(),
        List.of(grid.widened()),
        source.rejected() > listed.size()
            ? List.of(
                "These are the first "
                    + listed.size()
                    + " of "
                    + Messages.count(source.rejected(), "row")
                    + ". The option --rejects writes them all to a file.")
            : List.of());
  }
}
