package io.lienrisk.io.internal.table;

import io.lienrisk.io.internal.cell.Numeral;

/** What one cell of a rate or ratio says about percent or decimal. */
enum Scale {
  DECIMAL,
  PERCENT,
  /** Large for a decimal and small for a percentage: a rate of 0.75, or an LTV of 3. */
  EITHER,
  /** Zero, or too large for both. */
  SILENT;

  static Scale of(Numeral numeral, Column.Kind kind) {
    double size = Math.abs(numeral.value(numeral.separator(), false));
    boolean rate = kind == Column.Kind.RATE;
    if (size == 0 || size > (rate ? 100 : 1000)) {
      return SILENT;
    }
    return switch (numeral.unit()) {
      case PERCENT -> PERCENT;
      case TIMES -> DECIMAL;
      case NONE -> size <= (rate ? 0.3 : 2) ? DECIMAL : size > (rate ? 1 : 10) ? PERCENT : EITHER;
    };
  }
}
