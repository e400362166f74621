package io.lienrisk.io;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.lienrisk.Assumptions;
import io.lienrisk.internal.InvalidFieldException;
import io.lienrisk.io.internal.toml.AssumptionsReader;
import java.io.IOException;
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
      return AssumptionsReader.read(new TomlMapper().readTree(Files.readString(file)));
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
}
