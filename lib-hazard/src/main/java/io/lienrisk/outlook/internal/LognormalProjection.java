package io.lienrisk.outlook.internal;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import io.lienrisk.internal.Periods;
import io.lienrisk.outlook.LognormalOutlook;

/** Projects a lognormal outlook. */
final class LognormalProjection implements Projection {
  /** The {@code pathYears} of points that come from the lattice. */
  private static final int LATTICE = 0;

  // Points depend on the outlook and the dates, never on a loan's amounts, so a tape shares them.
  // Both caches hold pure functions of their keys, and are bounded at 16 and 48 MB.
  private static final LoadingCache<Integer, BrownianPaths> MOTIONS =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(2_000_000)
          .weigher((Integer years, BrownianPaths paths) -> paths.doubles())
          .build(CacheLoader.from(BrownianPaths::new));
  private static final LoadingCache<Key, Points> POINTS =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(6_000_000)
          .weigher((Key key, Points points) -> 2 * points.weights.length)
          .build(CacheLoader.from(LognormalProjection::build));

  private record Key(LognormalOutlook outlook, int pathYears, int month) {}

  private final LognormalOutlook outlook;
  private final int years;

  LognormalProjection(LognormalOutlook outlook, int months) {
    this.outlook = outlook;
    this.years = Periods.covering(months, 12);
  }

  @Override
  public Points marginal(int month) {
    return POINTS.getUnchecked(new Key(outlook, LATTICE, month));
  }

  @Override
  public Points paths(int month) {
    return POINTS.getUnchecked(new Key(outlook, years, month));
  }

  private static Points build(Key key) {
    LognormalOutlook outlook = key.outlook();
    double time = key.month() / 12.0;
    boolean lattice = key.pathYears() == LATTICE;
    Shocks shocks =
        lattice
            ? NormalLattice.at(key.month())
            : MOTIONS.getUnchecked(key.pathYears()).at(key.month());
    double scale = lattice ? Math.sqrt(time) : 1;
    double noiDrift = drift(outlook.noiGrowth(), outlook.noiVolatility(), time);
    double valueDrift = drift(outlook.valueGrowth(), outlook.valueVolatility(), time);
    return shocks.toPoints(
        outlook.correlation(),
        shock -> Math.exp(noiDrift + outlook.noiVolatility() * scale * shock),
        shock -> Math.exp(valueDrift + outlook.valueVolatility() * scale * shock));
  }

  private static double drift(double growth, double volatility, double time) {
    return (growth - volatility * volatility / 2) * time;
  }

  @Override
  public double noiBelow(int month, double today, double amount) {
    return below(outlook.noiGrowth(), outlook.noiVolatility(), month / 12.0, today, amount);
  }

  @Override
  public double valueBelow(int month, double today, double amount) {
    return below(outlook.valueGrowth(), outlook.valueVolatility(), month / 12.0, today, amount);
  }

  private static double below(
      double growth, double volatility, double time, double today, double amount) {
    if (today <= 0 || amount == 0) {
      return today < amount ? 1 : 0;
    }
    return Normals.below(
        Math.log(amount / today), drift(growth, volatility, time), volatility * Math.sqrt(time));
  }
}
