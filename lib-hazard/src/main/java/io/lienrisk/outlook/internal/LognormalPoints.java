package io.lienrisk.outlook.internal;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import io.lienrisk.internal.Periods;
import io.lienrisk.outlook.LognormalOutlook;

/**
 * A lognormal outlook's points. They depend on the outlook and the dates, never on a loan's
 * amounts, so a tape shares them. Both caches hold pure functions of their keys, and are bounded at
 * 16 and 48 MB.
 */
final class LognormalPoints {
  /** The {@code pathYears} of points that come from the lattice. */
  private static final int LATTICE = 0;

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
          .weigher((Key key, Points points) -> 100 + 2 * points.weights.length)
          .build(CacheLoader.from(LognormalPoints::build));

  private record Key(LognormalOutlook outlook, int pathYears, int month) {}

  private LognormalPoints() {}

  static Points marginal(LognormalOutlook outlook, int month) {
    return POINTS.getUnchecked(new Key(outlook, LATTICE, month));
  }

  static Points paths(LognormalOutlook outlook, int lastMonth, int month) {
    return POINTS.getUnchecked(new Key(outlook, Periods.covering(lastMonth, 12), month));
  }

  private static Points build(Key key) {
    LogSeries noi = LogSeries.noi(key.outlook());
    LogSeries value = LogSeries.value(key.outlook());
    double noiDrift = noi.drift(key.month());
    double valueDrift = value.drift(key.month());
    if (noi.volatility == 0 && value.volatility == 0) {
      return new Points(
          new double[] {1}, new double[] {Math.exp(noiDrift)}, new double[] {Math.exp(valueDrift)});
    }
    boolean lattice = key.pathYears() == LATTICE;
    Shocks shocks =
        lattice
            ? NormalLattice.at(key.month())
            : MOTIONS.getUnchecked(key.pathYears()).at(key.month());
    double scale = lattice ? Math.sqrt(key.month() / 12.0) : 1;
    return shocks.toPoints(
        key.outlook().correlation(),
        shock -> Math.exp(noiDrift + noi.volatility * scale * shock),
        shock -> Math.exp(valueDrift + value.volatility * scale * shock));
  }
}
