package io.lienrisk.io;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import com.google.common.io.ByteSource;
import com.google.common.io.CharStreams;
import io.lienrisk.Assumptions;
import io.lienrisk.internal.InvalidFieldException;
import io.lienrisk.io.internal.source.Encoding;
import io.lienrisk.io.internal.source.Limits;
import io.lienrisk.io.internal.toml.AssumptionsReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads an assumptions file, which is TOML. Every key is optional, and an unknown one is an error.
 */
public final class AssumptionsFile {
  private AssumptionsFile() {}

  /**
   * Reads a file.
   *
   * @throws InputException if it cannot be read, or holds a key or a value that is not allowed
   */
  public static Assumptions read(Path file) {
    try {
      return AssumptionsReader.read(new TomlMapper().readTree(text(file)));
    } catch (JacksonException e) {
      JsonLocation at = e.getLocation();
      throw new InputException(
          file,
          (at == null ? "" : "near line " + at.getLineNr() + ": ")
              + "not valid TOML: "
              + e.getOriginalMessage());
    } catch (IOException e) {
      throw new InputException(file, e);
    } catch (InvalidFieldException e) {
      throw new InputException(file, String.valueOf(e.getMessage()));
    }
  }

  /** TOML is UTF-8 with line feeds, but editors on Windows save it in other ways too. */
  private static String text(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(Limits.ASSUMPTIONS_BYTES + 1);
    }
    if (bytes.length > Limits.ASSUMPTIONS_BYTES) {
      throw new IOException(Limits.passed(Limits.ASSUMPTIONS_BYTES, "bytes"));
    }
    ByteSource source = ByteSource.wrap(bytes);
    try (BufferedReader text =
        Encoding.of(source, null, "save the file as UTF-8").open(source.openStream())) {
      return CharStreams.toString(text).replace("\r\n", "\n").replace('\r', '\n');
    }
  }
}
