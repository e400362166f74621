package io.lienrisk.cli.internal;

import java.util.function.DoubleConsumer;

/** Shows the share of a piece of work that is done, each time that it gains a whole percent. */
final class Progress implements DoubleConsumer {
  private final Terminal terminal;
  private final String work;
  private int shown = -1;

  Progress(Terminal terminal, String work) {
    this.terminal = terminal;
    this.work = work;
  }

  @Override
  public void accept(double done) {
    int percent = (int) (100 * done);
    if (percent != shown) {
      shown = percent;
      terminal.progress(percent == 100 ? "" : work + ": " + percent + "%");
    }
  }
}
