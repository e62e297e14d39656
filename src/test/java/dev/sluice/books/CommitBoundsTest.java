package dev.sluice.books;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.bus.Bus;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.SignalVerticle;
import dev.sluice.database.UnreadableRow;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Rows of one commit share an {@code xmin}, which is how these tests tell commits apart. */
class CommitBoundsTest {
  private static Sandbox site;

  @BeforeAll
  static void start() {
    site = new Sandbox();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private static final RowTable<String> ITEMS =
      RowTable.lookup(
          key -> key,
          "select * from item where key = any($1::text[])",
          row -> {
            if (row.getString("body").equals("damaged")) {
              throw new IllegalArgumentException("does not decode");
            }
            return row.getString("key");
          });

  private final Vertx vertx = Vertx.vertx();
  private final Bus bus = new Bus(vertx);
  private final Books books = new Books(vertx, bus, MasterKey.parse(Installation.MASTER_KEY), 1);
  private final String since = site.sql("select position from event_head").get(0);

  @AfterEach
  void close() {
    vertx.close().await();
    site.sql("drop table if exists item");
  }

  /** Loads rows, and then emits events that are named after it. */
  private record Job(String name, int rows, int events, int eventBytes) implements Command<String> {
    @Override
    public void declare(Needs needs) {
      IntStream.range(0, rows).forEach(index -> needs.row(ITEMS, name + "-" + index));
    }

    @Override
    public String apply(Work work) {
      IntStream.range(0, events)
          .forEach(index -> work.emit(name, JsonObject.of("text", "x".repeat(eventBytes))));
      return name;
    }
  }

  /** Heavy by rows loaded, bytes loaded, rows written and bytes written. */
  @ParameterizedTest
  @org.junit.jupiter.params.provider.CsvSource({
    "200, 0, 1, 0",
    "10, 40000, 1, 0",
    "0, 0, 1000, 0",
    "0, 0, 2, 200000"
  })
  void heavyCommandsCommitAFewAtATimeAndOthersPassThem(
      int rows, int rowBytes, int events, int eventBytes) {
    site.sql(
        "create table item as select 'job' || job || '-' || number as key, repeat('x', %d) as body from generate_series(0, 19) job, generate_series(0, %d) number"
            .formatted(rowBytes, rows));
    List<Future<String>> sent = new ArrayList<>();
    IntStream.range(0, 20)
        .forEach(index -> sent.add(books.submit(new Job("job" + index, rows, events, eventBytes))));
    sent.add(books.submit(new Job("other", rows, events, eventBytes).map(name -> name)));
    sent.add(books.submit(new Job("light", 1, 1, 0).map(name -> name)));

    startCommitting();
    Future.all(sent).await();

    assertThat(newEvents("count(distinct type)", "type like 'job%' group by xmin::text"))
        .allMatch(jobs -> jobs <= 3);
    assertThat(newEvents("count(*)", "type like 'job%' group by type"))
        .hasSize(20)
        .containsOnly((long) events);
    assertThat(newEvents("count(distinct xmin::text)", "type like 'job%' group by type"))
        .containsOnly(1L);
    assertThat(newEvents("max(position)", "type in ('light', 'other') group by type"))
        .hasSize(2)
        .allMatch(position -> position < newEvents("min(position)", "type = 'job10'").get(0));
  }

  @Test
  void aFullBatchOfLightCommandsIsOneCommit() {
    site.sql("create table item (key text, body text)");
    List<Future<String>> sent =
        IntStream.range(0, 512)
            .mapToObj(index -> books.submit(new Job("job" + index, 10, 1, 1000)))
            .toList();

    startCommitting();
    Future.all(sent).await();

    assertThat(newEvents("count(*)", "type like 'job%' group by xmin::text")).containsExactly(512L);
  }

  @Test
  void anUnreadableRowFailsOnlyItsOwnCommandAndIsNotAbsent() {
    site.sql(
        "create table item as select 'job' || job || '-0' as key, case job when 3 then 'damaged' else '' end as body from generate_series(0, 9) job");
    List<Future<String>> sent =
        IntStream.range(0, 10)
            .mapToObj(index -> books.submit(new Job("job" + index, 2, 1, 0)))
            .toList();

    startCommitting();
    Future.join(sent).otherwiseEmpty().await();

    assertThat(sent.get(3).cause()).isInstanceOf(UnreadableRow.class);
    assertThat(newEvents("count(*)", "type like 'job%' group by xmin::text")).containsExactly(9L);
  }

  @Test
  void settlementsThatConfirmInOneTransactionAreSpreadOverCommits() {
    List<Shop> shops = shopsWithLargePayments();
    List<String> settlements =
        Wait.all(
            shops.size(),
            index ->
                shops
                    .get(index)
                    .api()
                    .post("/v1/settlements", "asset", "USDC")
                    .created()
                    .getString("id"));

    settlements.forEach(id -> site.closeLedgersUntil("/v1/settlements/" + id, "completed"));

    assertThat(newEvents("count(*)", "type = 'payment.settled'")).containsExactly(500L);
    assertThat(newEvents("count(*)", "type = 'payment.settled' group by xmin::text"))
        .allMatch(payments -> payments <= 200);
    site.assertBalanced();
  }

  @Test
  void schedulesThatFallDueAndRemittancesThatExpireTogetherAreSpreadOverCommits() {
    Member agent = site.member();
    site.admin().post("/v1/agents", "account", agent.id()).created();
    for (Shop shop : shopsWithLargePayments()) {
      shop.api()
          .put(
              "/v1/settlement-schedules/USDC",
              "every_seconds",
              3600,
              "agent",
              agent.id(),
              "currency",
              "KES",
              "rate",
              "129",
              "expires_in_seconds",
              600)
          .ok();
    }

    site.ledgers(1, 3600);
    Wait.until(
        () ->
            assertThat(newEvents("count(*)", "type = 'settlement.created'")).containsExactly(10L));
    site.ledgers(1, 600);
    Wait.until(
        () -> assertThat(newEvents("count(*)", "type = 'settlement.failed'")).containsExactly(10L));

    for (String type : List.of("settlement.created", "settlement.failed")) {
      assertThat(newEvents("count(*)", "type = '" + type + "' group by xmin::text"))
          .as(type)
          .allMatch(settlements -> settlements <= 7);
    }
    site.assertBalanced();
  }

  /** Ten merchants, each with 50 confirmed payments that have 3 KB of metadata. */
  private static List<Shop> shopsWithLargePayments() {
    JsonObject metadata = JsonObject.of("note", "x".repeat(3000));
    List<Shop> shops = Stream.generate(() -> new Shop(site)).limit(10).toList();
    for (Shop shop : shops) {
      site.fund(shop.merchant().wallet().address(), "USDC", "1");
      Wait.all(50, index -> shop.address(shop.charge("1", "metadata", metadata)))
          .forEach(address -> site.fund(address, "USDC", "1"));
    }
    site.ledgers(1);
    return shops;
  }

  /** Called after the commands are submitted, so that they all wait together. */
  private void startCommitting() {
    Database database = new Database(vertx, DatabaseUrl.parse(site.databaseUrl()), 1);
    SignalVerticle replicas = new SignalVerticle(database, bus);
    vertx.deployVerticle(replicas).await();
    vertx
        .deployVerticle(
            new BooksVerticle(books, database, bus, replicas, new SimpleMeterRegistry()))
        .await();
  }

  private List<Long> newEvents(String aggregate, String rest) {
    return site
        .sql("select " + aggregate + " from event where position > " + since + " and " + rest)
        .stream()
        .map(Long::valueOf)
        .toList();
  }
}
