package io.lienrisk.io.internal.report;

import io.lienrisk.Assessment;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.io.internal.result.ExplainedYear;
import io.lienrisk.io.internal.result.MeanYields;
import io.lienrisk.loan.Loan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Keeps what a report needs of each assessment, and lets its tables by payment date go. */
public final class Book {
  private final List<Position> positions = new ArrayList<>();
  private final double[] defaultedByYear = new double[Loan.MAX_MONTHS / 12];
  private final double[] lossByYear = new double[Loan.MAX_MONTHS / 12];
  private final MeanYields yields = new MeanYields();
  private int years;
  private double balance;

  /** Adds a loan as the tape gave it, with its assessment. */
  public void add(Exposure exposure, Assessment loan) {
    Position position = Position.of(exposure, loan);
    positions.add(position);
    yields.add(loan);
    balance += position.balance();
    for (ExplainedYear year : ExplainedYear.allOf(loan)) {
      defaultedByYear[year.year() - 1] += position.balance() * year.unconditionalDefault();
      lossByYear[year.year() - 1] += year.expectedLoss();
      years = Math.max(years, year.year());
    }
  }

  List<Position> positions() {
    return Collections.unmodifiableList(positions);
  }

  double balance() {
    return balance;
  }

  int years() {
    return years;
  }

  double sum(ToDoubleFunction<Position> figure) {
    return positions.stream().mapToDouble(figure).sum();
  }

  double byBalance(ToDoubleFunction<Position> figure) {
    return sum(loan -> loan.balance() * figure.applyAsDouble(loan)) / balance;
  }

  /** The share of today's balance that belongs to loans that default in these years. */
  double defaulted(int firstYear, int lastYear) {
    return Arrays.stream(defaultedByYear, firstYear - 1, lastYear).sum() / balance;
  }

  double loss(int firstYear, int lastYear) {
    return Arrays.stream(lossByYear, firstYear - 1, lastYear).sum();
  }

  MeanYields yields() {
    return yields;
  }
}
