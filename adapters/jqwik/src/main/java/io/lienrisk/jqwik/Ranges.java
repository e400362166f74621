package io.lienrisk.jqwik;

import io.lienrisk.loan.Frequency;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;

/** The generators from which the others are built. */
final class Ranges {
  private Ranges() {}

  /** Four decimals, which keep a counterexample readable. */
  static Arbitrary<Double> of(double min, double max) {
    return Arbitraries.doubles().between(min, max).ofScale(4);
  }

  static <T> Arbitrary<T> mostly(Arbitrary<T> usual, Arbitrary<T> sometimes) {
    return Arbitraries.frequencyOf(Tuple.of(4, usual), Tuple.of(1, sometimes));
  }

  static Arbitrary<Frequency> frequencies() {
    return Arbitraries.of(
        Frequency.MONTHLY, Frequency.QUARTERLY, Frequency.SEMIANNUAL, Frequency.ANNUAL);
  }
}
