package io.lienrisk.cli.internal;

import static java.util.Objects.requireNonNull;

import io.lienrisk.Assumptions;
import io.lienrisk.Outcome;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.internal.InvalidFieldException;
import io.lienrisk.io.InputException;
import io.lienrisk.io.internal.layout.Tape;
import io.lienrisk.io.internal.layout.TapeColumns;
import io.lienrisk.io.internal.output.Destination;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.io.internal.output.Summary;
import io.lienrisk.io.internal.table.Column;
import io.lienrisk.io.internal.table.Rejection;
import io.lienrisk.io.internal.table.Row;
import io.lienrisk.io.internal.table.Table;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** A command that reads a loan tape, reports the rows that it cannot use, and goes on. */
abstract class TapeCommand extends BaseCommand {

  @Parameters(paramLabel = "TAPE", description = "The loan tape.")
  private @Nullable Path tapeFile;

  private long rejected;
  private long rejectedWithoutBalance;
  private double rejectedBalance;

  TapeCommand(Terminal terminal) {
    super(terminal);
  }

  /** The columns that the command knows. */
  List<Column> columns() {
    return TapeColumns.ALL;
  }

  /** How many rows are in memory at a time, and so how often progress shows. */
  int batchSize() {
    return 2048;
  }

  /** Writes the result, and returns the number of loans in it. */
  abstract long run(Table tape, Assumptions assumptions, Destination out);

  @Override
  final int run(Assumptions assumptions, Destination out) {
    Table tape = table(requireNonNull(tapeFile), columns());
    if (run(tape, assumptions, out) == 0) {
      throw new InputException(
          tape.file(), rejected == 0 ? "has no loans" : "has no loan that can be used");
    }
    if (rejected == 0) {
      return Main.DONE;
    }
    terminal.say("left out: " + leftOut());
    return Main.SOME_REJECTED;
  }

  /** Runs a model over the wanted rows a batch at a time, and returns how many gave a result. */
  final <T extends Serializable> long forEachLoan(
      Table tape,
      Predicate<Row> wanted,
      Function<List<Exposure>, List<Outcome<T>>> model,
      BiConsumer<Exposure, T> sink) {
    long[] done = {0};
    List<Row> rows = new ArrayList<>();
    Runnable flush =
        () -> {
          done[0] += runBatch(rows, model, sink);
          rows.clear();
        };
    tape.forEachRow(
        row -> {
          if (wanted.test(row)) {
            rows.add(row);
          }
          if (rows.size() == batchSize()) {
            flush.run();
            terminal.progress(Style.COUNT.show((double) done[0]) + " loans done");
          }
        });
    flush.run();
    return done[0];
  }

  private <T extends Serializable> int runBatch(
      List<Row> rows,
      Function<List<Exposure>, List<Outcome<T>>> model,
      BiConsumer<Exposure, T> sink) {
    List<Exposure> exposures = new ArrayList<>();
    Map<Row, Rejection> unreadable = new HashMap<>();
    for (Row row : rows) {
      try {
        exposures.add(Tape.exposure(row));
      } catch (InvalidFieldException e) {
        unreadable.put(row, Tape.reject(row, e));
      }
    }
    Iterator<Outcome<T>> outcomes = model.apply(exposures).iterator();
    terminal.progress("");
    int done = 0;
    for (Row row : rows) {
      Rejection rejection = unreadable.get(row);
      if (rejection != null) {
        reject(rejection);
        continue;
      }
      Outcome<T> outcome = outcomes.next();
      outcome.failure().ifPresent(failure -> reject(Tape.reject(row, failure)));
      if (outcome.result().isPresent()) {
        sink.accept(outcome.exposure(), outcome.result().get());
        done++;
      }
    }
    return done;
  }

  final void reject(Rejection rejection) {
    terminal.say(rejection.toString());
    rejected++;
    rejectedBalance += rejection.balance().orElse(0);
    rejectedWithoutBalance += rejection.balance().isEmpty() ? 1 : 0;
  }

  final long rejected() {
    return rejected;
  }

  /** Adds what the totals leave out, if anything. */
  final Summary withRejections(Summary totals) {
    return rejected == 0 ? totals : totals.add("Left out", leftOut());
  }

  private String leftOut() {
    return Style.COUNT.show((double) rejected)
        + (rejected == 1 ? " loan" : " loans")
        + " with a balance of "
        + Style.AMOUNT.show(rejectedBalance)
        + (rejectedWithoutBalance == 0 ? "" : " (unknown for " + rejectedWithoutBalance + ")");
  }
}
