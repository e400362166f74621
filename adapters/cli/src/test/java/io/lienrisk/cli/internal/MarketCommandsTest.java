package io.lienrisk.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lienrisk.cli.internal.Run.Cells;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands cohorts, resilience, extension and extension-history. */
class MarketCommandsTest {
  private static final Path BOOK = Run.EXAMPLES.resolve("book.csv");
  private static final Path MARKET = Run.EXAMPLES.resolve("market.csv");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "in", ".csv"), text);
  }

  @Test
  void cohortsAveragesAWindowAndAddsTenantDefault() {
    List<Cells> years = Run.csv("cohorts", MARKET, "--from", "2020", "--to", "2021");
    Cells average =
        Run.csv(
                "cohorts",
                MARKET,
                "--from",
                "2020",
                "--to",
                "2021",
                "--average",
                "--tenant-default",
                "0.004")
            .get(0);
    double mean =
        (years.get(0).number("refinance_default_rate")
                + years.get(1).number("refinance_default_rate"))
            / 2;
    assertThat(mean).isPositive();
    assertThat(average.number("combined_default_rate")).isCloseTo(mean + 0.004, within(1e-15));
  }

  @Test
  void cohortsContinuesWithAWhatIfAndPrintsGrids() {
    List<Cells> grid =
        Run.csv(
            "cohorts",
            MARKET,
            "--what-if",
            "2",
            "--rate-change",
            "0.03",
            "--grid",
            "icr",
            "--from",
            "2026");
    assertThat(grid.get(0).byName()).containsOnlyKeys("cohort", "2026", "2027", "2028");
    assertThat(grid.get(0).number("2027"))
        .isCloseTo(grid.get(0).number("2026") * 0.048 / 0.078, within(1e-14));
    assertThat(grid.get(17).text("2027")).isEmpty();
    assertThat(Run.of("cohorts", MARKET, "--rate-change", "0.03").err())
        .contains("--what-if must say");
  }

  @Test
  void cohortsRefusesABrokenHistoryAndSurvivesNegativeRates() throws IOException {
    String header = "period,rent,property_yield,short_rate\n2000,5,0.05,-0.02\n";
    Run gap = Run.of("cohorts", file(header + "2002,5,0.05,0\n"));
    assertThat(gap.status()).isEqualTo(2);
    assertThat(gap.err()).contains("period must be 2001 after 2000");
    assertThat(Run.of("cohorts", file(header + "2001,-5,0.05,0\n")).err())
        .contains("line 3: rent must be");
    assertThat(Run.of("cohorts", file(header + "2001,5,0.05,-0.01\n"), "--format", "json").out())
        .contains("\"origination_icr\":null")
        .doesNotContain("NaN", "Infinity");
  }

  /** By hand: a loss of 14 on 90, in a vintage of 140. */
  @Test
  void resilienceNeedsOnlyBalanceValueAndALabel() throws IOException {
    Path tape =
        file(
            "balance,ltv,vintage,region\n90,0.9,2006,east\n50,0.5,2006,west\n80,0.8,2015,west\n-1,0.8,2015,west\n");
    Run run = Run.of("resilience", tape, "--shocks", "0", "--format", "csv");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.rows().get(0).number("magnitude_of_loss")).isCloseTo(0.1, within(1e-14));
    assertThat(run.rows().get(1).text("size_ltv_slope")).isEmpty();
    assertThat(run.err())
        .contains("vintage \"2015\" has no slope: it has only one loan", ":5: loan 4: balance");
    assertThat(
            Run.of(
                    "resilience",
                    tape,
                    "--by",
                    "region",
                    "--shocks",
                    "0",
                    "--ltv-cap",
                    "0.7",
                    "--format",
                    "csv")
                .rows())
        .extracting(row -> row.text("region") + " " + row.text("magnitude_of_loss"))
        .containsExactly("east 0", "west 0");
    assertThat(Run.of("resilience", tape, "--by", "book", "--histogram", "--format", "csv").rows())
        .extracting(row -> row.text("breakeven_from"))
        .containsExactly("-0.35", "0.05", "0.15");
  }

  @Test
  void assessHasTheBreakeven() {
    Cells loan = Run.csv("assess", BOOK).get(2);
    assertThat(loan.number("breakeven")).isCloseTo(0.625 / 0.76 - 1, within(1e-14));
  }

  @Test
  void extensionGivesARowForEachLoanAndPremium() throws IOException {
    Path few = Files.writeString(folder.resolve("a.toml"), "simulation.paths = 2000");
    Run run =
        Run.of(
            "extension", BOOK, "--assumptions", few, "--premiums", "0.01,0.06", "--format", "csv");
    assertThat(run.err()).contains("today's mortgage rate at 8.03%");
    assertThat(run.rows()).hasSize(16);
    assertThat(run.rows().get(1).number("extension_loss"))
        .isGreaterThan(run.rows().get(0).number("extension_loss"));
    List<Cells> years = Run.csv("extension", BOOK, "--assumptions", few, "--detail", "years");
    assertThat(years.get(9).text("extended")).isEqualTo(run.rows().get(0).text("extended"));
    assertThat(
            Run.csv("extension", BOOK, "--assumptions", few, "--detail", "ltv").stream()
                .mapToDouble(row -> row.number("share"))
                .sum())
        .isCloseTo(8, within(1e-12));
  }

  @Test
  void extensionRejectsALoanAndGoesOn() throws IOException {
    Run run =
        Run.of(
            "extension",
            file(
                "balance,rate,term_months,amortization_months,noi,value\n70,0.06,12,0,-1,100\n70,0.06,12,0,9,100\n"),
            "--format",
            "csv");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(":2: loan 1: noi must be above 0");
    assertThat(run.rows()).extracting(row -> row.text("id")).containsExactly("2");
  }

  @Test
  void extensionHistoryCoversTheGrid() {
    List<Cells> cells = Run.csv("extension-history", Run.EXAMPLES.resolve("lending.csv"));
    assertThat(cells).hasSize(16);
    assertThat(cells.get(0).whole("windows")).isEqualTo(11);
    assertThat(cells.get(4).number("extended")).isGreaterThan(cells.get(7).number("extended"));
  }
}
