package io.lienrisk.io.internal.output;

/** Writes rows as they come. A failure to write is an {@link OutputException}. */
public interface ResultWriter<T> {

  void write(T row);

  /** Ends the result. It does not close the destination. */
  void finish();
}
