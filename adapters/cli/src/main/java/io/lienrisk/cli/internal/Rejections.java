package io.lienrisk.cli.internal;

import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.output.ResultWriter;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.io.internal.table.Rejection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts, tells of and writes the rows that a command cannot use. */
final class Rejections {
  private static final int KEPT = 500;

  /** Where a file has them all, standard error shows only this many. */
  private static final int SHOWN_BESIDE_A_FILE = 20;

  private final Terminal terminal;
  private final List<Rejection> first = new ArrayList<>();
  private @Nullable ResultWriter<Rejection> file;
  private long count;
  private long withoutBalance;
  private double balance;

  Rejections(Terminal terminal) {
    this.terminal = terminal;
  }

  void writeTo(ResultWriter<Rejection> writer) {
    file = writer;
  }

  void add(Rejection rejection) {
    count++;
    balance += rejection.balance().orElse(0);
    withoutBalance += rejection.balance().isEmpty() ? 1 : 0;
    if (count <= KEPT) {
      first.add(rejection);
    }
    if (file != null) {
      file.write(rejection);
    }
    if (file == null || count <= SHOWN_BESIDE_A_FILE) {
      terminal.say(rejection.toString());
    } else if (count == SHOWN_BESIDE_A_FILE + 1) {
      terminal.say("further rejections are only in the --rejects file");
    }
  }

  long count() {
    return count;
  }

  List<Rejection> first() {
    return List.copyOf(first);
  }

  /** How many loans and how much balance the totals leave out. */
  String leftOut() {
    return Messages.count(count, "loan")
        + " with a balance of "
        + Style.AMOUNT.show(balance)
        + (withoutBalance == 0 ? "" : " (unknown for " + withoutBalance + ")");
  }
}
