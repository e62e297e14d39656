package dev.sluice.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String REPORT = "/v1/accounts/me/report";

  private final Sandbox site = Sandbox.shared();
  private final Shop shop = new Shop(site);
  private final Member other = site.member();

  @Test
  void eachMovementHasItsFeeAndHashAndTheyAddUp() {
    site.deposit(shop.merchant(), "5", "XLM");
    Wallet customer = shop.customer("110");
    String payment = shop.paidBy(customer, "100", "reference", "A-1");
    shop.pay(customer, payment, "10");
    shop.api().post(payment + "/accept").ok();
    String refund =
        "/v1/refunds/"
            + shop.api()
                .post(payment + "/refunds", "amount", "30", "reason", "Torn")
                .created()
                .getString("id");
    site.admin().post(refund + "/process").ok();
    String refundHash = site.closeLedgersUntil(refund, "completed").getString("tx_hash");
    String payout =
        shop.api()
            .post(
                "/v1/withdrawals",
                "asset",
                "USDC",
                "amount",
                "1",
                "destination",
                customer.address())
            .created()
            .getString("id");
    String payoutHash =
        site.closeLedgersUntil("/v1/withdrawals/" + payout, "confirmed").getString("tx_hash");
    List<JsonObject> parts = shop.api().list(payment + "/parts");

    List<JsonObject> sections = objects(shop.read(REPORT), "assets");

    Shop.assertFields(
        sections.get(0),
        "opening_balance",
        0,
        "credits",
        110,
        "debits",
        31,
        "fees",
        0.3,
        "closing_balance",
        79);
    List<JsonObject> movements = objects(sections.get(0), "movements");
    assertThat(movements).hasSize(4);
    Shop.assertFields(
        movements.get(0),
        "kind",
        "payment",
        "order_reference",
        "A-1",
        "tx_hash",
        parts.get(1).getString("tx_hash"));
    Shop.assertFields(
        movements.get(1), "kind", "payment.extra", "tx_hash", parts.get(0).getString("tx_hash"));
    Shop.assertFields(
        movements.get(2), "amount", -30, "fee", 0.3, "balance", 80, "tx_hash", refundHash);
    Shop.assertFields(movements.get(3), "kind", "withdrawal", "tx_hash", payoutHash);
    Shop.assertFields(sections.get(1), "asset", "native", "closing_balance", 5);
    assertThat(objects(sections.get(1), "movements").get(0).getString("tx_hash")).hasSize(64);
  }

  @Test
  void reportsAddUpWhileMoneyMovesAndPeriodsJoinUp() {
    site.deposit(shop.merchant(), "1000", "USDC");
    AtomicInteger sendersLeft = new AtomicInteger(8);
    Wait.all(
        9,
        index -> {
          if (index == 0) {
            while (sendersLeft.get() > 0) {
              assertAddsUp(section(""));
            }
            return index;
          }
          try {
            IntStream.range(0, 130).forEach(turn -> transfer("Tea"));
          } finally {
            sendersLeft.decrementAndGet();
          }
          return index;
        });

    List<JsonObject> all = objects(section(""), "movements");
    String cut = all.get(500).getString("created_at");
    JsonObject before = section("to=" + cut);
    JsonObject after = section("from=" + cut);

    assertThat(all).hasSize(1041);
    List.of(section(""), before, after).forEach(ReportTest::assertAddsUp);
    assertThat(after.getString("opening_balance")).isEqualTo(before.getString("closing_balance"));
    assertThat(List.of(before, after)).flatMap(part -> objects(part, "movements")).isEqualTo(all);
    Shop.assertFields(after, "closing_balance", 896);
  }

  @Test
  void noCellCanRunAsAFormula() throws IOException {
    site.deposit(shop.merchant(), "10", "USDC");
    List.of("=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "a;=1", "a\",=1\n=2")
        .forEach(this::transfer);

    Answer answer = shop.api().get(REPORT + "?format=csv");

    List<CSVRecord> rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(answer.body()))
            .getRecords();
    assertThat(rows).hasSize(11).allMatch(CSVRecord::isConsistent);
    assertThat(rows)
        .flatMap(CSVRecord::toList)
        .noneMatch(cell -> cell.matches("(?s)(.*[;\t\n])?\\s*[=+@-].*"));
    assertThat(rows.get(2).toMap())
        .containsEntry("description", "'=1+1")
        .containsEntry("debit", "0.1000000");
    assertThat(rows.get(10).toMap())
        .containsEntry("kind", "closing_balance")
        .containsEntry("balance", "9.2000000");
  }

  @Test
  void csvStartsWithAByteOrderMarkOnlyOnRequest() {
    assertThat(shop.api().get(REPORT + "?format=csv&bom=true").body()).startsWith("\uFEFFtime,");
    assertThat(shop.api().get(REPORT + "?format=csv").body()).startsWith("time,");
    assertThat(shop.api().get(REPORT + "?bom=true").body()).startsWith("{");
  }

  @Test
  void reportIsForItsOwnerOperatorsAndAdmins() {
    String path = "/v1/accounts/" + shop.merchant().id() + "/report";

    other.api().get(path).refused(404, "not_found");
    site.anonymous().get(path).refused(401, "unauthorized");
    site.admin().get("/v1/accounts/acct_nobody/report").refused(404, "not_found");
    assertThat(
            site.admin().get(path + "?from=2026-01-01&to=2026-02-01").ok().getJsonArray("assets"))
        .isEmpty();
    shop.api().get(REPORT + "?from=2026-02-30").invalid("from");
    shop.api().get(REPORT + "?from=2026-02-02&to=2026-02-01").invalid("from");
  }

  @Test
  void stalledAndAbandonedDownloadsHoldNoConnection() throws IOException {
    try (Sandbox own = new Sandbox("SLUICE_DATABASE_POOL_SIZE", "3")) {
      Member busy = own.member();
      own.sql(
          """
          insert into posting (entry, stroops, ledger, created_at, holder, asset, kind, reference)
          select nextval('entry_number'), 1, 1, now() - interval '1 day', ?, 'native', 'transfer', 'x'
          from generate_series(1, 100000)
          """,
          busy.id());
      own.sql("insert into balance values (?, 'native', 100000)", busy.id());
      List<Socket> clients = new ArrayList<>();
      try {
        for (int index = 0; index < 20; index++) {
          clients.add(beginDownload(own.gateway().url(), busy.key()));
        }
        assertThat(busy.balance("XLM").stroops()).isEqualTo(100_000);
      } finally {
        for (Socket client : clients) {
          client.close();
        }
      }

      assertThat(busy.api().get(REPORT + "?format=csv").body().lines()).hasSize(100_003);
      String reading =
          "select 1 from pg_stat_activity where datname = current_database() and state <> 'idle' and query like 'select page.%'";
      Wait.until(() -> assertThat(own.sql(reading)).isEmpty());
    }
  }

  /** Reads the status line, and then nothing more. */
  private static Socket beginDownload(URI gateway, String key) throws IOException {
    Socket socket = new Socket(gateway.getHost(), gateway.getPort());
    String request =
        "GET "
            + REPORT
            + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
            + key
            + "\r\n\r\n";
    socket.getOutputStream().write(request.getBytes(UTF_8));
    assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 200");
    return socket;
  }

  private void transfer(String description) {
    shop.api()
        .post(
            "/v1/transfers",
            "to",
            other.id(),
            "asset",
            "USDC",
            "amount",
            "0.1",
            "description",
            description)
        .created();
  }

  private JsonObject section(String query) {
    return objects(shop.read(REPORT + "?asset=USDC&" + query), "assets").get(0);
  }

  private static void assertAddsUp(JsonObject section) {
    BigDecimal balance = new BigDecimal(section.getString("opening_balance"));
    for (JsonObject movement : objects(section, "movements")) {
      balance = balance.add(new BigDecimal(movement.getString("amount")));
      assertThat(balance).isEqualByComparingTo(movement.getString("balance"));
    }
    assertThat(balance).isEqualByComparingTo(section.getString("closing_balance"));
  }

  private static List<JsonObject> objects(JsonObject parent, String name) {
    return parent.getJsonArray(name).stream().map(JsonObject.class::cast).toList();
  }
}
