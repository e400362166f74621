package io.lienrisk.io.internal.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.lienrisk.internal.Decimals;
import java.util.List;

/** Rows as JSON objects. */
public final class Json {
  private Json() {}

  /** One row, with the same digits as CSV has. */
  public static <T> ObjectNode of(List<Field<T>> fields, T row) {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    for (Field<T> field : fields) {
      Object cell = field.cell().of(row);
      if (cell instanceof Double number) {
        object.putRawValue(field.name(), new RawValue(Decimals.plain(number)));
      } else {
        object.put(field.name(), cell == null ? null : cell.toString());
      }
    }
    return object;
  }
}
