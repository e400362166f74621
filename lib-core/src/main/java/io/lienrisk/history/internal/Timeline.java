package io.lienrisk.history.internal;

import com.google.common.collect.ImmutableList;
import io.lienrisk.history.MarketPeriod;
import io.lienrisk.internal.Checks;
import io.lienrisk.internal.InvalidFieldException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Puts a history in order. */
public final class Timeline {
  private Timeline() {}

  /** Sorts by period, and refuses a gap, a repeat or periods of different lengths. */
  public static <T> ImmutableList<T> ordered(List<T> entries, Function<T, MarketPeriod> periodOf) {
    ImmutableList<T> sorted =
        ImmutableList.sortedCopyOf(
            Comparator.comparing(periodOf), Checks.eachGiven("history", entries));
    if (sorted.isEmpty()) {
      throw new InvalidFieldException("history", "must have at least one period", "empty");
    }
    for (int i = 1; i < sorted.size(); i++) {
      MarketPeriod before = periodOf.apply(sorted.get(i - 1));
      MarketPeriod period = periodOf.apply(sorted.get(i));
      if (period.frequency() != before.frequency()) {
        throw new InvalidFieldException(
            "period", "must be of the same length as " + before, period);
      }
      if (period.equals(before)) {
        throw new InvalidFieldException("period", "must not be repeated", period + " twice");
      }
      if (!period.equals(before.next())) {
        throw new InvalidFieldException(
            "period", "must be " + before.next() + " after " + before + ", with no gap", period);
      }
    }
    return sorted;
  }
}
