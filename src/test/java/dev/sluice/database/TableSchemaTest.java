package dev.sluice.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.money.Amount;
import dev.sluice.testing.Postgres;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.SqlClient;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TableSchemaTest {
  private record Item(String owner, int line, Amount price, Amount paid, @Nullable String note) {}

  // Declared in another order than the table's, with two amounts that could be swapped.
  private static final TableSchema<Item> SCHEMA =
      TableSchema.<Item>of("item")
          .mutable("paid", SqlType.STROOPS, Item::paid)
          .key("owner", SqlType.TEXT, Item::owner)
          .immutable("price", SqlType.STROOPS, Item::price)
          .key("line", SqlType.BIGINT, Item::line)
          .mutable("note", SqlType.TEXT, Item::note)
          .build();

  private final Vertx vertx = Vertx.vertx();
  private final String url = Postgres.newEmptyDatabase();
  private final SqlClient sql = new Database(vertx, DatabaseUrl.parse(url), 1).connect().await();

  @BeforeEach
  void insertTwoRows() {
    Postgres.run(url, "drop table if exists item");
    Postgres.run(
        url,
        """
        create table item (owner text, line int, price bigint, paid bigint, note text,
                           primary key (owner, line))
        """);
    SCHEMA.insert(sql, List.of(item(1, 10, 1, "first"), item(2, 20, 2, null))).await();
  }

  @AfterAll
  void close() {
    vertx.close().await();
  }

  @Test
  void insertPutsEachValueInItsColumnAndRejectsAnExistingKey() {
    assertThatThrownBy(() -> SCHEMA.insert(sql, List.of(item(1, 99, 9, "again"))).await())
        .hasMessageContaining("duplicate key");

    assertThat(rows()).containsExactly("(a,1,10,1,first)", "(a,2,20,2,)");
  }

  @Test
  void upsertAddsNewRowsAndKeepsTheImmutableColumnsOfOthers() {
    SCHEMA.upsert(sql, List.of(item(1, 99, 5, null), item(3, 30, 3, "new"))).await();

    assertThat(rows()).containsExactly("(a,1,10,5,)", "(a,2,20,2,)", "(a,3,30,3,new)");
  }

  @Test
  void updateMatchesTheWholeKeyKeepsImmutableColumnsAndAddsNoRow() {
    SCHEMA.update(sql, List.of(item(2, 99, 7, "paid"), item(3, 30, 3, "absent"))).await();

    assertThat(rows()).containsExactly("(a,1,10,1,first)", "(a,2,20,7,paid)");
  }

  private static Item item(int line, long price, long paid, @Nullable String note) {
    return new Item("a", line, new Amount(price), new Amount(paid), note);
  }

  private List<String> rows() {
    return Postgres.run(url, "select item::text from item order by line");
  }
}
