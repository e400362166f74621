package io.lienrisk.outlook.internal;

import io.lienrisk.outlook.LognormalOutlook;
import java.util.Arrays;

/**
 * The logarithm of a lognormal series' multiple of today: a drift, and volatility times a motion.
 */
public final class LogSeries {
  public final double volatility;
  private final double growth;
  private final double[] logPath;

  private LogSeries(double growth, double volatility, double[] path) {
    this.growth = growth;
    this.volatility = volatility;
    this.logPath = Yearly.fromToday(0, Arrays.stream(path).map(Math::log).toArray());
  }

  public static LogSeries noi(LognormalOutlook outlook) {
    return new LogSeries(outlook.noiGrowth(), outlook.noiVolatility(), outlook.noiPath());
  }

  public static LogSeries value(LognormalOutlook outlook) {
    return new LogSeries(outlook.valueGrowth(), outlook.valueVolatility(), outlook.valuePath());
  }

  /** The mean of the logarithm. */
  public double drift(int month) {
    int onPath = Math.min(month, 12 * (logPath.length - 1));
    return Yearly.at(logPath, onPath)
        + growth * (month - onPath) / 12
        - volatility * volatility * month / 24;
  }

  /** The probability that today's amount has become less than another, which is zero or more. */
  double below(int month, double today, double amount) {
    if (today <= 0 || amount == 0) {
      return today < amount ? 1 : 0;
    }
    return Normals.below(
        Math.log(amount / today), drift(month), volatility * Math.sqrt(month / 12.0));
  }
}
