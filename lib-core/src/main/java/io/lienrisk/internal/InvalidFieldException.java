package io.lienrisk.internal;

/**
 * A refused argument, kept in parts so that a file reader can restate it under the file's own
 * column or key.
 */
public final class InvalidFieldException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String field;
  private final String requirement;
  private final String value;

  /** The requirement follows the field's name in a sentence: "must be above 0". */
  public InvalidFieldException(String field, String requirement, Object value) {
    super(message(field, requirement, show(value)));
    this.field = field;
    this.requirement = requirement;
    this.value = show(value);
  }

  /** For a field that was not given at all. */
  public static InvalidFieldException missing(String field, String requirement) {
    return new InvalidFieldException(field, requirement, "missing");
  }

  /** The one wording of a refusal. */
  public static String message(String field, String requirement, String value) {
    return field + " " + requirement + ", but was " + value;
  }

  private static String show(Object value) {
    return value instanceof Double number ? Decimals.plain(number) : value.toString();
  }

  public String field() {
    return field;
  }

  public String requirement() {
    return requirement;
  }

  public String value() {
    return value;
  }
}
