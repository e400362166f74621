package io.lienrisk.returns;

import java.util.Arrays;

/** Thrown for cash flows that have no internal rate of return, or more than one. */
public final class NoUniqueIrrException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final double[] roots;

  NoUniqueIrrException(double[] roots) {
    super(
        "cashFlows must have exactly one internal rate of return above -100%, but have "
            + (roots.length == 0 ? "none" : roots.length + ": " + Arrays.toString(roots)));
    this.roots = roots.clone();
  }

  /** Returns every rate above -100% at which the present value is zero, ascending; perhaps none. */
  public double[] roots() {
    return roots.clone();
  }
}
