package io.lienrisk.io.internal.table;

import java.util.List;

/** A field that a file may have, under the name that the docs give it or one of its synonyms. */
public record Column(String name, Kind kind, List<String> synonyms) {

  public Column(String name, Kind kind, String... synonyms) {
    this(name, kind, List.of(synonyms));
  }

  /** What a column's cells hold. */
  public enum Kind {
    TEXT,
    NUMBER,
    /** An annual rate or yield, which a file may give as a decimal or in percent. */
    RATE,
    /** A share or a ratio near one, which a file may give as a decimal or in percent. */
    RATIO,
    DATE,
    /** A year, quarter or month, whose text is 1976, 1976Q1 or 1976-01. */
    PERIOD;

    boolean isNumeric() {
      return this == NUMBER || isScaled();
    }

    /** Whether a file may give it in percent. */
    boolean isScaled() {
      return this == RATE || this == RATIO;
    }
  }
}
