package io.lienrisk.io.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lienrisk.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoanTapeTest {
  @Test
  void readsLoansAndListsWhatItLeftOut(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.csv"),
            "id;Owed;rate;maturity_date;amortization_months;colour\na;100;0,5;2028-06-30;0;red\nb;-1;0,7;2028-06-30;0;blue\n");
    LoanTape tape =
        LoanTape.builder()
            .column("balance", "Owed")
            .readAs("rate=percent")
            .asOf(LocalDate.of(2026, 12, 31))
            .read(file);
    assertThat(tape.exposures())
        .singleElement()
        .extracting(one -> one.loan().rate(), one -> one.loan().termMonths())
        .containsExactly(0.005, 18);
    assertThat(tape.rejections())
        .singleElement()
        .asString()
        .contains("t.csv:3: loan b: balance must be");
    assertThat(tape.rejections().get(0))
        .extracting(RejectedRow::line, RejectedRow::column, RejectedRow::value)
        .containsExactly(3L, Optional.of("balance"), "-1");

    assertThat(tape.notes()).anyMatch(note -> note.contains("colour"));
    assertThatThrownBy(() -> LoanTape.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("balance");
  }
}
