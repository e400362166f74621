package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.AMOUNT;
import static io.lienrisk.io.internal.output.Style.COUNT;
import static io.lienrisk.io.internal.output.Style.FINE_PERCENT;
import static io.lienrisk.io.internal.output.Style.PERCENT;
import static io.lienrisk.io.internal.output.Style.RATIO;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.report.page.Grid;
import io.lienrisk.io.internal.report.page.Section;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The loans, and the groups of loans, that carry the most risk. */
final class ConcentrationSections {
  private static final int LISTED = 10;

  private record Group(String name, List<Position> loans, double balance) {
    Group(String name, List<Position> loans) {
      this(name, loans, loans.stream().mapToDouble(Position::balance).sum());
    }
  }

  private final Book book;
  private final Optional<Tail> tail;

  ConcentrationSections(Book book, Optional<Tail> simulated) {
    this.book = book;
    this.tail = simulated.filter(known -> known.losses().resolves(known.level()));
  }

  Section contributors() {
    List<Field<Position>> fields =
        new ArrayList<>(
            List.of(
                Field.text("Loan", Position::id),
                Field.number("Balance", AMOUNT, Position::balance),
                Field.optional("LTV", PERCENT, Position::ltv),
                Field.optional("DSCR", RATIO, Position::dscr),
                Field.number("Lifetime default", FINE_PERCENT, Position::lifetimeDefault),
                Field.number("Expected loss", AMOUNT, Position::expectedLoss)));
    tail.ifPresent(known -> fields.add(Field.optional(heading(known), AMOUNT, known::of)));
    List<Position> byLoss = largest(Position::expectedLoss);
    List<Grid> grids = new ArrayList<>(List.of(Grid.of("By expected loss", fields, byLoss)));
    List<String> notes = new ArrayList<>();
    if (tail.isPresent()) {
      Tail known = tail.get();
      if (book.positions().size() > LISTED) {
        grids.add(
            Grid.of(
                "By contribution to expected shortfall",
                fields,
                largest(loan -> known.of(loan).orElse(-1))));
      }
      notes.add(
          "A loan's part of the shortfall is its mean loss in the worst "
              + Tail.name(1 - known.level())
              + " of "
              + Messages.count(known.losses().paths(), "scenario")
              + ", so close ranks may be chance.");
      if (known.byLoan().size() < book.positions().size()) {
        notes.add("A dash marks a loan that the loss distribution leaves out.");
      }
    } else {
      notes.add(
          "Contributions to expected shortfall are not available, since the loss distribution gives no tail.");
    }
    double loss = book.sum(Position::expectedLoss);
    String lead =
        loss > 0
            ? "One loan carries "
                + PERCENT.show(byLoss.get(0).expectedLoss() / loss)
                + " of the expected loss"
                + (book.positions().size() > LISTED
                    ? ", and the first "
                        + LISTED
                        + " carry "
                        + PERCENT.show(
                            byLoss.stream().mapToDouble(Position::expectedLoss).sum() / loss)
                        + "."
                    : ".")
            : "No loan is expected to lose.";
    return new Section("contributors", "Largest contributors", lead, List.of(), grids, notes);
  }

  Section concentrations() {
    List<Grid> grids = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    by("Property type", Exposure::propertyType, grids, notes);
    by("Market", Exposure::market, grids, notes);
    by("Vintage", Exposure::vintage, grids, notes);
    List<Position> largest = largest(Position::balance);
    String lead =
        "The largest loan is "
            + FINE_PERCENT.show(largest.get(0).balance() / book.balance())
            + " of the balance"
            + (book.positions().size() > LISTED
                ? ", and the largest "
                    + LISTED
                    + " are "
                    + FINE_PERCENT.show(new Group("", largest).balance() / book.balance())
                    + "."
                : ".");
    return new Section("concentrations", "Concentrations", lead, List.of(), grids, notes);
  }

  private void by(
      String name,
      Function<Exposure, Optional<String>> label,
      List<Grid> grids,
      List<String> notes) {
    if (book.positions().stream().allMatch(loan -> label.apply(loan.exposure()).isEmpty())) {
      notes.add("The tape gives no " + name.toLowerCase(Locale.ROOT) + ".");
      return;
    }
    // The models, too, take labels that differ only in case as one.
    Map<String, List<Position>> byLabel = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    book.positions()
        .forEach(
            loan ->
                byLabel
                    .computeIfAbsent(
                        label.apply(loan.exposure()).orElse("(not given)"),
                        key -> new ArrayList<>())
                    .add(loan));
    List<Group> all =
        byLabel.entrySet().stream()
            .map(entry -> new Group(entry.getKey(), entry.getValue()))
            .sorted(Comparator.comparingDouble(Group::balance).reversed())
            .toList();
    List<Group> shown = new ArrayList<>(all.subList(0, Math.min(LISTED, all.size())));
    if (all.size() > LISTED) {
      shown.add(
          new Group(
              "(" + Messages.count(all.size() - LISTED, "other") + ")",
              all.stream().skip(LISTED).flatMap(group -> group.loans().stream()).toList()));
    }
    List<Field<Group>> fields =
        new ArrayList<>(
            List.of(
                Field.text(name, Group::name),
                Field.number("Loans", COUNT, group -> group.loans().size()),
                Field.number("Balance", AMOUNT, Group::balance),
                Field.number("Of book", PERCENT, group -> group.balance() / book.balance()),
                Field.number(
                    "Expected loss",
                    AMOUNT,
                    group -> group.loans().stream().mapToDouble(Position::expectedLoss).sum())));
    tail.ifPresent(
        known ->
            fields.add(
                Field.optional(
                    heading(known),
                    AMOUNT,
                    group ->
                        group.loans().stream()
                            .flatMapToDouble(loan -> known.of(loan).stream())
                            .reduce(Double::sum))));
    grids.add(Grid.of("By " + name.toLowerCase(Locale.ROOT), fields, shown).widened());
  }

  private static String heading(Tail tail) {
    return "Part of " + Tail.name(tail.level()) + " shortfall";
  }

  private List<Position> largest(ToDoubleFunction<Position> figure) {
    return book.positions().stream()
        .sorted(Comparator.comparingDouble(figure).reversed())
        .limit(LISTED)
        .toList();
  }
}
