package io.lienrisk.io.internal.result;

import com.google.common.collect.ImmutableList;
import io.lienrisk.Assessment;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.returns.ExpectedReturn;
import java.util.function.ToDoubleFunction;

/** The columns of an assessed tape. */
public final class AssessmentFields {
  public static final ImmutableList<Field<Assessment>> ALL =
      ImmutableList.of(
          Field.text("id", loan -> loan.exposure().id().orElse("")),
          Field.number("balance", Style.AMOUNT, loan -> loan.exposure().loan().principal()),
          Field.optional("ltv", Style.PERCENT, loan -> loan.exposure().ltv()),
          Field.optional("dscr", Style.RATIO, loan -> loan.exposure().dscr()),
          yieldField("contract_yield", ExpectedReturn::contractYield).headed("yield"),
          Field.number("pd_1y", Style.FINE_PERCENT, Assessment::oneYearDefault),
          Field.number("pd_lifetime", Style.FINE_PERCENT, Assessment::lifetimeDefault),
          Field.optional("lgd", Style.PERCENT, Assessment::lgd),
          Field.number("expected_loss", Style.AMOUNT, Assessment::expectedLoss),
          yieldField("expected_return_cash_flow_based", ExpectedReturn::cashFlowBased)
              .headed("cash_flow_based"),
          yieldField("expected_return_return_based", ExpectedReturn::returnBased)
              .headed("return_based"),
          Field.number("ecl_12m", Style.AMOUNT, Assessment::eclTwelveMonths),
          Field.number("ecl_lifetime", Style.AMOUNT, Assessment::eclLifetime),
          Field.optional("ecl", Style.AMOUNT, Assessment::ecl),
          Field.optional("breakeven", Style.PERCENT, Assessment::breakeven));

  private AssessmentFields() {}

  private static Field<Assessment> yieldField(
      String name, ToDoubleFunction<ExpectedReturn> figure) {
    return Field.number(
        name, Style.FINE_PERCENT, loan -> figure.applyAsDouble(loan.expectedReturn()));
  }
}
