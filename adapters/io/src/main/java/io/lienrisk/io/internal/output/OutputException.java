package io.lienrisk.io.internal.output;

import io.lienrisk.io.internal.Messages;
import java.io.IOException;

/** A failure to write a result. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OutputException(String destination, IOException cause) {
    super("cannot write " + destination + ": " + Messages.of(cause), cause);
  }
}
