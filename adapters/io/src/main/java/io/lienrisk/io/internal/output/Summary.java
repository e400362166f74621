package io.lienrisk.io.internal.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Labelled figures, one a line, that stand beside a table for people. */
public final class Summary {
  private final Map<String, String> lines = new LinkedHashMap<>();

  public Summary add(String label, String text) {
    lines.put(label, text);
    return this;
  }

  public Summary add(String label, Style style, double figure) {
    return add(label, style.show(figure));
  }

  public Summary add(String label, Style style, OptionalDouble figure) {
    return add(label, style.showFigure(figure));
  }

  /** One row's fields, under their permanent names. */
  public static <T> Summary of(List<Field<T>> fields, T row) {
    Summary summary = new Summary();
    fields.forEach(field -> summary.add(field.name(), field.style().show(field.cell().of(row))));
    return summary;
  }

  @Override
  public String toString() {
    int width = lines.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
    StringBuilder text = new StringBuilder();
    lines.forEach(
        (label, figure) ->
            text.append(label)
                .append(" ".repeat(width - label.length()))
                .append(figure)
                .append('\n'));
    return text.toString();
  }
}
