package io.lienrisk.io.internal.result;

import com.google.common.collect.ImmutableList;
import io.lienrisk.io.internal.output.Field;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.io.internal.table.Rejection;

/** The columns of a file of rejected rows. */
public final class RejectionFields {
  public static final ImmutableList<Field<Rejection>> ALL =
      ImmutableList.of(
          Field.text("file", rejection -> rejection.file().toString()),
          Field.number("line", Style.COUNT, rejection -> (double) rejection.line()),
          Field.text("id", Rejection::id),
          Field.text("column", Rejection::column),
          Field.text("value", Rejection::value),
          Field.text("reason", Rejection::reason),
          Field.optional("balance", Style.AMOUNT, Rejection::balance));

  private RejectionFields() {}
}
