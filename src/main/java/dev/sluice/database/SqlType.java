package dev.sluice.database;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;

/** A column's SQL type, and how Java values of type {@code T} are sent as an array of it. */
@Internal
public final class SqlType<T> {
  /** Any value, by its {@code toString}. An enum is written in lower case. */
  public static final SqlType<Object> TEXT = new SqlType<>("text[]", Columns::text);

  /** A UUID, given as text. */
  public static final SqlType<Object> UUID = new SqlType<>("text[]::uuid[]", Columns::text);

  /** Also for {@code int} columns: PostgreSQL narrows the value and rejects an overflow. */
  public static final SqlType<Number> BIGINT = new SqlType<>("bigint[]", Columns::number);

  /** An amount, stored as a {@code bigint} of stroops. */
  public static final SqlType<Amount> STROOPS = new SqlType<>("bigint[]", SqlType::bindStroops);

  public static final SqlType<Boolean> BOOLEAN = new SqlType<>("boolean[]", Columns::flag);
  public static final SqlType<Instant> TIMESTAMP = new SqlType<>("timestamptz[]", Columns::time);
  public static final SqlType<Buffer> BYTEA = new SqlType<>("bytea[]", Columns::bytes);

  private final String arrayCast;
  private final Binder<T> binder;

  private interface Binder<T> {
    void bind(Columns<Object> parameters, Columns.Getter<Object, T> getter);
  }

  private SqlType(String arrayCast, Binder<T> binder) {
    this.arrayCast = arrayCast;
    this.binder = binder;
  }

  /** The statement's parameter at a position counted from 1, such as {@code $3::bigint[]}. */
  String parameter(int position) {
    return "$" + position + "::" + arrayCast;
  }

  /** Adds one array parameter that holds each row's value. */
  @SuppressWarnings("unchecked") // The binder only passes the rows of parameters to the getter.
  <V> void bind(Columns<V> parameters, Columns.Getter<V, T> getter) {
    binder.bind((Columns<Object>) parameters, (Columns.Getter<Object, T>) getter);
  }

  private static void bindStroops(
      Columns<Object> parameters, Columns.Getter<Object, Amount> getter) {
    parameters.number(
        row -> {
          Amount amount = getter.from(row);
          return amount == null ? null : amount.stroops();
        });
  }
}
