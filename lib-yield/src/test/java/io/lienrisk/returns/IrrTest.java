package io.lienrisk.returns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IrrTest {
  /** Published: Geltner's realized yields. */
  @Test
  void reproducesGeltnersYields() {
    assertThat(Irr.of(-100, 10, 10, 110)).isCloseTo(0.10, within(1e-14));
    assertThat(Irr.of(-100, 10, 10, 77)).isCloseTo(-0.0112, within(5e-5));
    assertThat(Irr.of(-100, 10, 77)).isCloseTo(-0.0711, within(5e-5));
    assertThat(Irr.of(-100, 10, 10, 88)).isCloseTo(0.0287, within(5e-5));
  }

  /** By construction: a price worked out from a rate gives that rate back. */
  @ParameterizedTest
  @CsvSource({
    "0.005, 360",
    "0, 360",
    "1e-12, 1200",
    "-0.3, 1200",
    "-0.999, 20",
    "50, 480",
    "0.1, 1"
  })
  void recoversTheRateOfAnyAnnuity(double rate, int periods) {
    double[] flows = new double[periods + 1];
    Arrays.fill(flows, 1);
    flows[0] = -IntStream.rangeClosed(1, periods).mapToDouble(t -> Math.pow(1 + rate, -t)).sum();
    assertThat(Irr.of(flows)).isCloseTo(rate, within(1e-13 * (1 + rate)));
  }

  /** By hand: −100(1 − 1.1v)(1 − 1.2v). */
  @Test
  void listsSeveralRoots() {
    NoUniqueIrrException several =
        catchThrowableOfType(NoUniqueIrrException.class, () -> Irr.of(-100, 230, -132));
    assertThat(several.roots()).containsExactly(new double[] {0.1, 0.2}, within(1e-12));
    assertThat(several).hasMessageContaining("but have 2");
  }

  @Test
  void saysWhenThereIsNone() {
    for (double[] flows : new double[][] {{-100, 0, 0}, {0, 0}, {5}, {1, 2}, {-100, 200, -101}}) {
      assertThat(Irr.roots(flows)).isEmpty();
      assertThatThrownBy(() -> Irr.of(flows))
          .isInstanceOf(NoUniqueIrrException.class)
          .hasMessageEndingWith("none");
    }
  }

  /** By hand: −(10 − 11v)² and (v − 1)³. */
  @Test
  void repeatedRootIsListedOnce() {
    assertThat(Irr.of(-100, 220, -121)).isCloseTo(0.1, within(1e-12));
    assertThat(Irr.of(-1, 3, -3, 1)).isCloseTo(0, within(1e-12));
  }

  @Test
  void zerosAtEitherEndAndTheSignOfAllChangeNothing() {
    assertThat(Irr.of(0, 0, 100, -110, 0)).isCloseTo(0.1, within(1e-14));
  }

  /** By hand: 1 − v + v² − … − v^199 is (1 − v^200) / (1 + v). */
  @Test
  void manyChangesOfSignMayLeaveOneRoot() {
    assertThat(Irr.of(IntStream.range(0, 200).mapToDouble(t -> t % 2 == 0 ? 1 : -1).toArray()))
        .isCloseTo(0, within(1e-12));
  }

  @Provide
  Arbitrary<Set<Integer>> tenths() {
    return Arbitraries.integers().between(-9, 20).set().ofMinSize(1).ofMaxSize(4);
  }

  /** The tolerance allows for the conditioning of four roots a tenth apart. */
  @Property(seed = "4", tries = 300)
  void findsEveryPlantedRoot(@ForAll("tenths") Set<Integer> tenths) {
    double[] flows = {1, 0, 1};
    for (int tenth : tenths) {
      flows = MathArrays.convolve(flows, new double[] {10, -(10 + tenth)});
    }
    assertThat(Irr.roots(flows))
        .containsExactly(
            tenths.stream().sorted().mapToDouble(tenth -> tenth / 10.0).toArray(), within(1e-8));
  }

  @Test
  void refusesWhatADoubleCannotHold() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Irr.of(-1, Double.NaN))
        .withMessageStartingWith("cashFlows[1]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Irr.of(-1e-300, 1e300))
        .withMessageContaining("near enough in size");
    assertThatIllegalArgumentException().isThrownBy(Irr::of).withMessageContaining("0 values");
  }
}
