package io.lienrisk.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MarketCorrelationsTest {
  private static final ImmutableList<String> NAMES = ImmutableList.of("a", "b", "c");

  /** Computed independently, by constrained least squares. */
  @Test
  void repairIsExplicitAndFindsTheNearestValidMatrix() {
    double[][] invalid = {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MarketCorrelations.of(NAMES, invalid))
        .withMessageContainingAll("positive semidefinite", "-0.414");
    MarketCorrelations nearest = MarketCorrelations.nearestTo(NAMES, invalid);
    assertThat(nearest.between("a", "b")).isCloseTo(0.7607, within(5e-5));
    assertThat(nearest.between("C", "a")).isCloseTo(0.1573, within(5e-5));
    assertThat(nearest.between("b", "b")).isEqualTo(1);
  }

  @Test
  void refusesWithTheCause() {
    refused(
        NAMES,
        new double[][] {{1, 0.2, 0}, {0.3, 1, 0}, {0, 0, 1}},
        "correlation of b with a must be 0.2, for the matrix to be symmetric, but was 0.3");
    refused(
        NAMES,
        new double[][] {{1, 0, 0}, {0, 0.9, 0}, {0, 0, 1}},
        "correlation of b with b must be 1");
    refused(
        NAMES,
        new double[][] {{1, 0, 0}, {0, 1}, {0, 0, 1}},
        "correlations of b must hold 3 values");
    refused(List.of("a", "A"), new double[][] {{1, 0}, {0, 1}}, "A twice");
  }

  private static void refused(List<String> names, double[][] matrix, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MarketCorrelations.nearestTo(names, matrix))
        .withMessageContaining(message);
  }

  /** By hand: log changes of (1, 0, −1), (1, −1, 0) and (−1, 0, 1), in units of ln 2. */
  @Test
  void estimatesFromChangesInLogRent() {
    MarketCorrelations estimated =
        MarketCorrelations.ofRentHistories(
            Map.of(
                "a",
                new double[] {1, 2, 2, 1},
                "b",
                new double[] {5, 10, 5, 5},
                "c",
                new double[] {2, 1, 1, 2}));
    assertThat(estimated.between("a", "b")).isCloseTo(0.5, within(1e-14));
    assertThat(estimated.between("a", "c")).isCloseTo(-1, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MarketCorrelations.ofRentHistories(Map.of("a", new double[] {1, 2, 4})))
        .withMessageStartingWith("rents of a must vary");
  }
}
