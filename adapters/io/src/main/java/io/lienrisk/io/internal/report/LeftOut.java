package io.lienrisk.io.internal.report;

import static io.lienrisk.io.internal.output.Style.AMOUNT;
import static io.lienrisk.io.internal.output.Style.PERCENT;

import io.lienrisk.Failure;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.report.page.Grid;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The assessed loans that one section cannot use, by reason. */
final class LeftOut {
  private record Tally(String reason, long loans, double balance) {}

  private final Map<String, Tally> byCause = new LinkedHashMap<>();
  private final double bookBalance;

  LeftOut(Book book) {
    bookBalance = book.balance();
  }

  void add(Exposure exposure, String reason) {
    add(exposure, reason, reason);
  }

  /** Grouped by field, since the rest of a failure can differ for every loan. */
  void add(Exposure exposure, Failure failure) {
    String field = Messages.snakeCase(failure.field());
    add(
        exposure,
        field,
        switch (field) {
          case "stage" -> "stage 3 loans are already in default";
          case "margin" -> "the refinancing model does not cover floating rates";
          default -> Grid.shorten(Messages.printable(field + " " + failure.requirement()), 200);
        });
  }

  private void add(Exposure exposure, String cause, String reason) {
    byCause.merge(
        cause,
        new Tally(reason, 1, exposure.loan().principal()),
        (all, one) -> new Tally(all.reason(), all.loans() + 1, all.balance() + one.balance()));
  }

  boolean isEmpty() {
    return byCause.isEmpty();
  }

  /** A sentence for each reason, in a list that further notes can be added to. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Tally tally : byCause.values()) {
      notes.add(
          "Leaves out "
              + Messages.count(tally.loans(), "loan")
              + " with a balance of "
              + AMOUNT.show(tally.balance())
              + " ("
              + PERCENT.show(tally.balance() / bookBalance)
              + " of the book): "
              + tally.reason()
              + ".");
    }
    return notes;
  }
}
