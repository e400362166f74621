package io.lienrisk.io.internal.table;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file.
 *
 * @param main whether the user can choose this file's sheet and headings
 * @param headings the heading of a column, by its name; an empty heading leaves the column out
 * @param encoding that of text which is not Unicode, or null for Windows-1252
 * @param asOf the date on which the file's rows stand
 */
public record ReadOptions(
    boolean main,
    @Nullable String sheet,
    Map<String, String> headings,
    Conventions conventions,
    @Nullable Charset encoding,
    @Nullable LocalDate asOf) {

  /** Leaves everything to be inferred. */
  public static ReadOptions none() {
    return new ReadOptions(true, null, Map.of(), new Conventions(List.of()), null, null);
  }

  /** For a further input of the same command. */
  public ReadOptions forSideFile() {
    return new ReadOptions(false, null, Map.of(), conventions, encoding, asOf);
  }
}
