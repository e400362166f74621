package io.lienrisk.io;

import io.lienrisk.io.internal.Messages;
import java.io.IOException;
import java.nio.file.Path;

/** Thrown for a file that cannot be used at all. The message names the file and the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Describes a fault in a file. */
  public InputException(Path file, String problem) {
    super(file + ": " + problem);
  }

  /** Describes a failure to read a file. */
  public InputException(Path file, IOException cause) {
    super(file + ": " + Messages.of(cause), cause);
  }
}
