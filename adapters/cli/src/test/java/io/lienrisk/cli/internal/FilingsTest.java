package io.lienrisk.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lienrisk.cli.internal.Run.Cells;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two real Exhibit 102 filings. Expected figures are worked out from their own elements. */
@Tag("outside-data")
class FilingsTest {
  private static Run assess(String name) {
    Run run = Run.of("assess", Run.outside("data/" + name), "--format", "csv");
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  @Test
  void splitLoansOf2017HaveTheirWholeLoansLtv() {
    Run run = assess("ex102-column-natixis-2017-11.xml");
    List<Cells> loans = run.rows();
    assertThat(loans).hasSize(31);
    assertThat(loans.get(0).number("ltv")).isCloseTo(0.51, within(0.005));
    assertThat(loans.get(13).number("ltv")).isCloseTo(0.70, within(0.005));
    assertThat(run.err()).containsOnlyOnce("inferred").doesNotContain("implies other debt");
  }

  @Test
  void anAnticipatedRepaymentLoanRunsTenYearsNotFifteen() {
    assertThat(
            Run.csv(
                "assess", Run.outside("data/ex102-column-natixis-2017-11.xml"), "--explain", "8"))
        .hasSize(10);
  }

  /** Loans 5, 11 and 30 have a year's income under a quarter's dates. */
  @Test
  void dscrsOf2025AreTheMostRecentThatWereFiled() {
    Run run = assess("ex102-bank5-2025-12.xml");
    List<Cells> loans = run.rows();
    assertThat(loans).hasSize(35);
    Map.of(1, 2.27, 2, 1.22, 5, 1.56, 11, 1.70, 13, 0.87, 17, 2.31, 30, 1.32)
        .forEach(
            (id, filed) ->
                assertThat(loans.get(id - 1).number("dscr")).isCloseTo(filed, within(0.01)));
    assertThat(run.err()).doesNotContain("implies other debt");
  }
}
