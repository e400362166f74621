package io.lienrisk.spark;

import static java.util.stream.Collectors.joining;

import io.lienrisk.Assumptions;
import io.lienrisk.internal.InvalidFieldException;
import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.layout.TapeColumns;
import io.lienrisk.io.internal.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Where a DataFrame has one of the tape's columns. */
record Heading(Column column, int position) {
  /** Signs are kept, since "share %" is not in the unit of "share". */
  private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}\\p{Sc}%#<>]");

  /** Finds the tape's columns, and refuses a tape in which no loan could be read. */
  static List<Heading> allOf(String[] names, Assumptions assumptions) {
    Map<Column, Heading> found = new LinkedHashMap<>();
    List<String> unused = new ArrayList<>();
    for (int position = 0; position < names.length; position++) {
      Column column = meaning(names[position]).orElse(null);
      if (column == null) {
        unused.add(names[position]);
        continue;
      }
      Heading earlier = found.put(column, new Heading(column, position));
      if (earlier != null) {
        throw new InvalidFieldException(
            "tape",
            "must have one column for " + column.name(),
            Messages.quote(names[earlier.position()]) + " and " + Messages.quote(names[position]));
      }
    }
    requireLoans(found.keySet(), names);
    if (assumptions.hazardCurve().isEmpty()) {
      require(found.keySet(), names, TapeColumns.NOI, TapeColumns.DSCR);
      require(found.keySet(), names, TapeColumns.VALUE, TapeColumns.LTV);
    }
    if (!unused.isEmpty()) {
      // A misspelt optional column would otherwise change the results unnoticed.
      LoggerFactory.getLogger(SparkCreditRisk.class).warn("Tape columns not used: {}", unused);
    }
    return List.copyOf(found.values());
  }

  private static Optional<Column> meaning(String name) {
    String key = key(name);
    return TapeColumns.ALL.stream()
        // It gives a term only with the tape's own date, which a DataFrame does not carry.
        .filter(column -> !column.equals(TapeColumns.MATURITY_DATE))
        .filter(
            column ->
                Stream.concat(Stream.of(column.name()), column.synonyms().stream())
                    .anyMatch(known -> key(known).equals(key)))
        .findFirst();
  }

  private static String key(String name) {
    return IGNORED.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static void requireLoans(Set<Column> found, String[] names) {
    require(found, names, TapeColumns.ID);
    require(found, names, TapeColumns.BALANCE);
    require(found, names, TapeColumns.RATE);
    require(found, names, TapeColumns.TERM_MONTHS);
    require(found, names, TapeColumns.AMORTIZATION_MONTHS, TapeColumns.PAYMENT);
  }

  private static void require(Set<Column> found, String[] names, Column... anyOf) {
    if (Arrays.stream(anyOf).noneMatch(found::contains)) {
      throw new InvalidFieldException(
          "tape",
          "must have the column " + Arrays.stream(anyOf).map(Column::name).collect(joining(" or ")),
          Arrays.toString(names));
    }
  }
}
