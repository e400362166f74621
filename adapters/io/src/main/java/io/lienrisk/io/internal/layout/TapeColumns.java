package io.lienrisk.io.internal.layout;

import com.google.common.collect.ImmutableList;
import io.lienrisk.io.internal.Messages;
import io.lienrisk.io.internal.table.Column;
import io.lienrisk.io.internal.table.Column.Kind;

/** The columns of a loan tape. */
public final class TapeColumns {
  public static final Column ID = new Column("id", Kind.TEXT);
  public static final Column BALANCE = new Column("balance", Kind.NUMBER);
  public static final Column RATE = new Column("rate", Kind.RATE);
  public static final Column TERM_MONTHS = new Column("term_months", Kind.NUMBER);
  public static final Column AMORTIZATION_MONTHS = new Column("amortization_months", Kind.NUMBER);
  public static final Column INTEREST_ONLY_MONTHS = new Column("interest_only_months", Kind.NUMBER);
  public static final Column PAYMENT = new Column("payment", Kind.NUMBER);
  public static final Column PAYMENTS_PER_YEAR = new Column("payments_per_year", Kind.NUMBER);
  public static final Column DAY_COUNT = new Column("day_count", Kind.TEXT);
  public static final Column NEXT_PAYMENT_DATE = new Column("next_payment_date", Kind.DATE);
  public static final Column PRICE = new Column("price", Kind.RATIO);
  public static final Column NOI = new Column("noi", Kind.NUMBER);
  public static final Column VALUE = new Column("value", Kind.NUMBER);
  public static final Column DSCR = new Column("dscr", Kind.NUMBER);
  public static final Column LTV = new Column("ltv", Kind.RATIO);
  public static final Column SHARE = new Column("share", Kind.RATIO);
  public static final Column PROPERTY_ID = new Column("property_id", Kind.TEXT);
  public static final Column PROPERTY_TYPE = new Column("property_type", Kind.TEXT);
  public static final Column MARKET = new Column("market", Kind.TEXT);
  public static final Column VINTAGE = new Column("vintage", Kind.TEXT);

  public static final ImmutableList<Column> ALL =
      ImmutableList.of(
          ID,
          BALANCE,
          RATE,
          TERM_MONTHS,
          AMORTIZATION_MONTHS,
          INTEREST_ONLY_MONTHS,
          PAYMENT,
          PAYMENTS_PER_YEAR,
          DAY_COUNT,
          NEXT_PAYMENT_DATE,
          PRICE,
          NOI,
          VALUE,
          DSCR,
          LTV,
          SHARE,
          PROPERTY_ID,
          PROPERTY_TYPE,
          MARKET,
          VINTAGE);

  private TapeColumns() {}

  /** The column behind a field that the library names in a refusal. */
  public static String nameOf(String field) {
    return switch (field) {
      case "principal" -> BALANCE.name();
      case "firstPaymentDate" -> NEXT_PAYMENT_DATE.name();
      case "periodsPerYear" -> PAYMENTS_PER_YEAR.name();
      default -> Messages.snakeCase(field);
    };
  }
}
