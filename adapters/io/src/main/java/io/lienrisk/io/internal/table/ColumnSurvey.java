package io.lienrisk.io.internal.table;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sees every cell of a column, and then decides how all of them are read. */
interface ColumnSurvey {

  /** Takes a trimmed cell that is not missing. */
  void see(Object cell, long line);

  /** The decimal marks, or the orders of day and month, that the cells prove. */
  Set<Convention> proven();

  /**
   * Decides, and notes what was inferred.
   *
   * @param elsewhere what the file's other columns prove
   */
  Reading decide(Set<Convention> elsewhere, Notes notes);

  /** The one of a pair that a set has, or null if it has both or neither. */
  static @Nullable Convention only(Set<Convention> set, Convention either) {
    if (set.contains(either) == set.contains(either.rival())) {
      return null;
    }
    return set.contains(either) ? either : either.rival();
  }
}
