package io.lienrisk.extension;

import com.google.common.base.MoreObjects;
import com.google.common.collect.ImmutableList;
import io.lienrisk.history.MarketPeriod;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The result of a historical test: which periods' loans could not have been refinanced.
 *
 * <p>Immutable. Serializable for transport within one version, not for storage.
 */
public final class RollingWindows implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int windows;
  private final ImmutableList<MarketPeriod> extended;

  RollingWindows(int windows, ImmutableList<MarketPeriod> extended) {
    this.windows = windows;
    this.extended = extended;
  }

  /** Returns the number of periods whose loans mature within the history. */
  public int windows() {
    return windows;
  }

  /** Returns the periods in which the loans that could not be refinanced were made. */
  public List<MarketPeriod> extended() {
    return extended;
  }

  /** Returns their share of the windows. */
  public double extendedShare() {
    return (double) extended.size() / windows;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RollingWindows that
        && windows == that.windows
        && extended.equals(that.extended);
  }

  @Override
  public int hashCode() {
    return Objects.hash(windows, extended);
  }

  @Override
  public String toString() {
    return MoreObjects.toStringHelper(this)
        .omitNullValues()
        .add("windows", windows)
        .add("extended", extended)
        .toString();
  }
}
