package io.lienrisk.io.internal.output;

import io.lienrisk.io.internal.Messages;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How a value looks in a table for people. CSV and JSON are never rounded. */
public enum Style {
  TEXT("%s", 1),
  COUNT("%,.0f", 1),
  AMOUNT("%,.0f", 1),
  RATIO("%.2f", 1),
  NUMBER("%.4f", 1),
  PERCENT("%.1f%%", 100),
  FINE_PERCENT("%.2f%%", 100);

  /** Amounts below this keep their cents, for tapes that are kept in millions. */
  private static final double SMALL_AMOUNT = 1000;

  private final String pattern;
  private final double scale;

  Style(String pattern, double scale) {
    this.pattern = pattern;
    this.scale = scale;
  }

  /** Shows a figure that may be undefined. */
  public String showFigure(OptionalDouble figure) {
    return show(figure.isPresent() ? figure.getAsDouble() : null);
  }

  /** Shows a cell; an undefined figure is a dash. */
  public String show(@Nullable Object cell) {
    if (!(cell instanceof Double number)) {
      return cell == null ? "-" : Messages.printable(cell.toString());
    }
    boolean cents = this == AMOUNT && number != 0 && Math.abs(number) < SMALL_AMOUNT;
    String text = String.format(Locale.ROOT, cents ? "%.2f" : pattern, number * scale);
    return text.matches("-[0.]+%?") ? text.substring(1) : text;
  }
}
