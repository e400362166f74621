package io.lienrisk.outlook.internal;

import com.google.common.primitives.Doubles;
import io.lienrisk.internal.InvalidFieldException;
import io.lienrisk.outlook.NormalCones;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Projects normal cones. */
final class ConeProjection implements Projection {
  private final Cone noi;
  private final Cone value;
  private final double correlation;

  ConeProjection(NormalCones cones, int months) {
    int covered = 12 * cones.noiMeans().length;
    if (months > covered) {
      throw new InvalidFieldException(
          "termMonths", "must be at most the " + covered + " months that the cones cover", months);
    }
    this.noi = new Cone(cones.noiMeans(), cones.noiDeviations());
    this.value = new Cone(cones.valueMeans(), cones.valueDeviations());
    this.correlation = cones.correlation();
  }

  @Override
  public Points marginal(int month) {
    return NormalLattice.at(month).toPoints(correlation, noi.ofShock(month), value.ofShock(month));
  }

  @Override
  public Points paths(int month) {
    throw new IllegalStateException("normal cones have no paths");
  }

  @Override
  public double noiBelow(int month, double today, double amount) {
    return noi.below(month, today, amount);
  }

  @Override
  public double valueBelow(int month, double today, double amount) {
    return value.below(month, today, amount);
  }

  private static final class Cone {
    private final double[] means;
    private final double[] variances;

    Cone(double[] means, double[] deviations) {
      this.means = Doubles.concat(new double[] {1}, means);
      this.variances =
          Doubles.concat(new double[] {0}, Arrays.stream(deviations).map(d -> d * d).toArray());
    }

    DoubleUnaryOperator ofShock(int month) {
      double mean = at(means, month);
      double deviation = Math.sqrt(at(variances, month));
      return shock -> mean + deviation * shock;
    }

    double below(int month, double today, double amount) {
      return Normals.below(
          amount, today * at(means, month), Math.abs(today) * Math.sqrt(at(variances, month)));
    }

    private static double at(double[] byYear, int month) {
      double part = month % 12 / 12.0;
      double start = byYear[month / 12];
      return part == 0 ? start : start + part * (byYear[month / 12 + 1] - start);
    }
  }
}
