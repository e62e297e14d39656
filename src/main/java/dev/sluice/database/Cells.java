package dev.sluice.database;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.sqlclient.Row;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Column value readers for Sluice's own types: the inverse of {@link Columns}. */
public final class Cells {
  private Cells() {}

  public static Amount amount(Row row, String column) {
    return new Amount(row.getLong(column));
  }

  public static Asset asset(Row row) {
    return Asset.of(row.getString("asset"));
  }

  /** Reads a sum, which unlike a single amount may exceed 2^63. Select it as {@code text}. */
  public static BigInteger total(Row row, String column) {
    return new BigInteger(row.getString(column));
  }

  public static Instant time(Row row, String column) {
    return row.getOffsetDateTime(column).toInstant();
  }

  public static @Nullable Instant timeOrNull(Row row, String column) {
    return row.getValue(column) == null ? null : time(row, column);
  }

  public static <E extends Enum<E>> E choice(Row row, String column, Class<E> type) {
    return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
  }
}
