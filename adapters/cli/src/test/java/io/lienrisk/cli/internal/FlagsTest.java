package io.lienrisk.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bad flag is refused once, under its own name, before any result is written. */
class FlagsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cohorts | market.csv | --what-if 0 | --what-if must be from 1 to 1200, but was 0
      cohorts | market.csv | --what-if 2 --rate-change 3 | --rate-change must be from -0.5 to 0.5, but was 3
      cohorts | market.csv | --what-if 2 --yield-change 3 | --yield-change must be from
      cohorts | market.csv | --what-if 2 --yield-change -0.5 | the yield after --yield-change must be from
      cohorts | market.csv | --what-if 2 --rent-growth 5 | --rent-growth must be from
      cohorts | market.csv | --from x | --from must be written like 1976
      cohorts | market.csv | --to x | --to must be written like 1976
      cohorts | market.csv | --from 1800 | --from must be from 2011 to 2026, but was 1800
      cohorts | market.csv | --from 2015 --to 2012 | --to must be from 2015 to 2026, but was 2012
      extension-history | lending.csv | --terms 7 | --terms must be a whole number of 12-month periods
      extension-history | lending.csv | --growth 5 | --growth must be from
      extension-history | lending.csv | --amortization -1 | --amortization must be from
      extension | book.csv | --premiums 5 | --premiums must be from 0 to 1, but was 5
      life-table | panel.csv | --recovery 60 | --recovery must be from 0 to 1, but was 60
      """)
  void namesTheFlag(String command, String file, String flags, String message) {
    assertRefused(
        Run.of(
            Stream.concat(
                    Stream.of(command, Run.EXAMPLES.resolve(file)),
                    Splitter.on(' ').splitToStream(flags))
                .toArray()),
        message);
  }

  @Test
  void bucketsAreCheckedBeforeTheLoansAreAssessed() {
    assertRefused(
        Run.of(
            "backtest",
            Run.EXAMPLES.resolve("book.csv"),
            "--outcomes",
            Run.EXAMPLES.resolve("outcomes.csv"),
            "--buckets",
            0),
        "--buckets must be from 1 to 1000, but was 0");
  }

  @Test
  void aLimitWithCurvesIsRefusedOnceAndNotForEachLoan() throws IOException {
    Path curves =
        Files.writeString(
            folder.resolve("curves.toml"),
            "[curves]\nannual_hazards = [0.01]\nannual_recoveries = [0.6]\nhold_last_flat = true\n");
    assertRefused(
        Run.of(
            "price",
            Run.EXAMPLES.resolve("book.csv"),
            "--max-pd-1y",
            0.01,
            "--assumptions",
            curves),
        "[curves] must be left out to size a loan");
  }

  @Test
  void aGivenFormatIsNeverReplacedByAPage() throws IOException {
    Path out = folder.resolve("out.html");
    assertRefused(
        Run.of("report", Run.EXAMPLES.resolve("book.csv"), "--format", "table", "--out", out),
        "--format must be left out for a report, but was table");
    Path market = Run.EXAMPLES.resolve("market.csv");
    assertThat(Run.of("cohorts", market, "--format", "table", "--out", out).status()).isZero();
    assertThat(Files.readString(out)).isEqualTo(Run.of("cohorts", market).out());
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.status()).isEqualTo(Main.FAILED);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).containsOnlyOnce("lienrisk: " + message);
  }
}
