package io.lienrisk.io.internal.output;

import io.lienrisk.estimate.Estimate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One column of a result.
 *
 * @param name its permanent name in CSV and JSON
 * @param heading its heading in a table for people
 * @param cell gives text, a Double, or null where the figure is undefined
 */
public record Field<T>(String name, String heading, Style style, Cell<T> cell) {

  /** Takes one cell from a row. */
  public interface Cell<T> {
    @Nullable Object of(T row);
  }

  public static <T> Field<T> text(String name, Function<T, String> text) {
    return new Field<>(name, name, Style.TEXT, text::apply);
  }

  public static <T> Field<T> number(String name, Style style, ToDoubleFunction<T> number) {
    return new Field<>(name, name, style, number::applyAsDouble);
  }

  public static <T> Field<T> optional(
      String name, Style style, Function<T, OptionalDouble> number) {
    return new Field<>(
        name,
        name,
        style,
        row -> {
          OptionalDouble figure = number.apply(row);
          return figure.isPresent() ? figure.getAsDouble() : null;
        });
  }

  /** An estimate, and its standard error in a column that ends in _se. */
  public static <T> List<Field<T>> estimate(
      String name, Style style, Function<T, Optional<Estimate>> estimate) {
    return List.of(
        number(name, style, Estimate::value).within(estimate),
        number(name + "_se", style, Estimate::standardError).headed("se").within(estimate));
  }

  /** An estimate, and its 95% interval in columns that end in _lower and _upper. */
  public static <T> List<Field<T>> interval(
      String name, Style style, Function<T, Optional<Estimate>> estimate) {
    return List.of(
        number(name, style, Estimate::value).within(estimate),
        number(name + "_lower", style, Estimate::lower).headed("lower").within(estimate),
        number(name + "_upper", style, Estimate::upper).headed("upper").within(estimate));
  }

  /** The same column in a larger row, and empty where the row lacks this part. */
  public <R> Field<R> within(Function<R, Optional<T>> part) {
    return new Field<>(name, heading, style, row -> part.apply(row).map(cell::of).orElse(null));
  }

  /** The same column under a shorter heading. */
  public Field<T> headed(String shorter) {
    return new Field<>(name, shorter, style, cell);
  }
}
