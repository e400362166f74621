package io.lienrisk.outlook.internal;

import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.NormalCones;
import io.lienrisk.outlook.Outlook;

/**
 * An outlook as the loss engine sees it: weighted points on the dates on which a loan is examined.
 * A date is given in months from today. A new kind of outlook needs only a new projection.
 */
public interface Projection {

  /** The projection of an outlook for a loan that is paid off after the given months. */
  static Projection of(Outlook outlook, int months) {
    return outlook instanceof NormalCones cones
        ? new ConeProjection(cones, months)
        : new LognormalProjection((LognormalOutlook) outlook, months);
  }

  /** The most accurate points for one date taken alone. */
  Points marginal(int month);

  /**
   * Points whose index is the same path on every date, with the same weight. Only asked of an
   * outlook that has paths.
   */
  Points paths(int month);

  /** The probability that today's income times its multiple is below an amount. */
  double noiBelow(int month, double today, double amount);

  /** The probability that today's value times its multiple is below an amount. */
  double valueBelow(int month, double today, double amount);
}
