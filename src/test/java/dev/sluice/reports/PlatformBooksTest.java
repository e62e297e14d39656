package dev.sluice.reports;

import static dev.sluice.payments.Shop.assertFields;
import static dev.sluice.reports.Month.amount;
import static dev.sluice.reports.Month.objects;
import static dev.sluice.reports.Month.usdc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

class PlatformBooksTest {
  private final Sandbox site = Month.site();
  private final Client admin = site.admin();

  @Test
  void trialBalanceEqualsTheAuditAndTheJournalAndNeverChanges() {
    Month.trade(site, "Tea");
    JsonObject balance = admin.get("/v1/trial-balance").ok();
    String at = balance.getString("at");

    assertThat(
            objects(balance, "assets").stream()
                .map(asset -> asset.getString("asset") + asset.getString("owed")))
        .containsExactlyInAnyOrderElementsOf(
            objects(admin.get("/v1/audit").ok(), "assets").stream()
                .map(asset -> asset.getString("asset") + asset.getString("owed"))
                .toList());
    List<JsonObject> lines = objects(usdc(balance), "lines");
    assertThat(lines)
        .extracting(line -> line.getString("kind"))
        .contains(
            "accounts",
            "payment_escrow",
            "payouts",
            "platform_fees",
            "refund_escrow",
            "remittance_escrow",
            "stream_escrow",
            "unmatched_deposits");
    assertThat(
            lines.stream()
                .map(line -> amount(line, "amount"))
                .reduce(BigDecimal.ZERO, BigDecimal::add))
        .isEqualTo(amount(usdc(balance), "owed"));
    String journal = admin.get("/v1/journal?to=" + at).body();

    site.ledgers(3);
    site.memberWith("1", "USDC");

    assertThat(admin.get("/v1/trial-balance?at=" + at).ok()).isEqualTo(balance);
    assertThat(admin.get("/v1/journal?to=" + at).body()).isEqualTo(journal);
    assertThat(Month.journalSums(admin, at)).isEqualTo(Month.lines(admin, at));
    assertThat(admin.get("/v1/trial-balance?at=9000-01-01").ok().getBoolean("final")).isFalse();
  }

  @Test
  void aReportWaitsForACommitInFlightOnAnotherReplica() throws Exception {
    String sleeping =
        "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock' and query like '%close_books%'";
    Member member = site.memberWith("1", "USDC");
    try (Connection other = DatabaseUrl.parse(site.databaseUrl()).jdbc().getConnection();
        Statement commit = other.createStatement()) {
      other.setAutoCommit(false);
      commit.execute("select from event_head for update; select advance_booking_clock('epoch')");
      CompletableFuture<Answer> report =
          CompletableFuture.supplyAsync(() -> member.api().get("/v1/accounts/me/report"));
      Wait.until(() -> assertThat(site.sql(sleeping)).isNotEmpty());
      assertThat(report).isNotDone();
      other.commit();

      String to = report.get().ok().getString("to");
      Month.transfer(member, site.member(), "1", "Later");
      assertThat(member.api().get("/v1/accounts/me/report?to=" + to).body())
          .isEqualTo(report.get().body());
    }
  }

  @Test
  void twoReplicasBookInCommitOrderAndAFollowerMissesNothingAcrossCheckpoints() {
    try (Sandbox own = new Sandbox();
        Gateway replica = own.replica()) {
      Member source = own.memberWith("5000", "USDC");
      Member pot = own.member();
      Member sink = own.member();
      Member remote = new Member(pot.opened(), pot.api().at(replica.url()), pot.wallet());
      List<JsonObject> followed = new ArrayList<>();
      AtomicInteger working = new AtomicInteger(12);
      Wait.all(
          13,
          index -> {
            if (index == 12) {
              while (working.get() > 0) {
                follow(own.admin(), followed, 37);
              }
              return index;
            }
            try {
              for (int turn = 0; turn < 90; turn++) {
                Month.transfer(source, pot, "1", "In");
                Month.transfer(remote, sink, "1", "Out");
              }
            } finally {
              working.decrementAndGet();
            }
            return index;
          });
      Wait.until(
          () ->
              assertThat(
                      own.sql(
                          "select 1 from checkpoint where last_entry > 0 and totals is not null"))
                  .isNotEmpty());
      Month.transfer(source, sink, "1", "After the checkpoint");
      follow(own.admin(), followed, 200);

      assertThat(followed.stream().map(row -> row.getString("entry") + row.getString("account")))
          .containsExactlyElementsOf(
              own.sql(
                  "select entry || holder from posting where holder like 'acct%' order by entry, stroops"))
          .hasSize(4323);
      assertThat(own.admin().list("/v1/entries")).isEqualTo(followed);
      assertThat(pot.api().list("/v1/entries"))
          .isEqualTo(
              followed.stream().filter(row -> row.getString("account").equals(pot.id())).toList());
      List<JsonObject> rows =
          objects(usdc(pot.api().get("/v1/accounts/me/report").ok()), "movements");
      assertThat(rows).hasSize(2160).allMatch(row -> amount(row, "balance").signum() >= 0);
      assertThat(rows).extracting(row -> Long.parseLong(row.getString("entry"))).isSorted();
      String now = Month.now(own);
      assertThat(objects(own.admin().get("/v1/journal").ok(), "entries")).hasSize(2162);
      assertThat(Month.journalSums(own.admin(), now)).isEqualTo(Month.lines(own.admin(), now));
    }
  }

  @Test
  void aPageOfEntriesNeverSplitsAnEntry() {
    // In XLM, since what other tests left in escrow may come back at any time in USDC.
    Member sender = site.memberWith("2", "XLM");
    String from = Month.now(site);
    for (Member to : List.of(site.member(), site.member())) {
      sender.api().post("/v1/transfers", "to", to.id(), "asset", "XLM", "amount", "1").created();
    }

    for (int limit : List.of(1, 3)) {
      JsonObject page = admin.get("/v1/entries?asset=XLM&from=" + from + "&limit=" + limit).ok();
      assertThat(objects(page, "data"))
          .extracting(row -> row.getString("entry"))
          .containsExactly(page.getString("next_cursor"), page.getString("next_cursor"));
    }
    admin.get("/v1/entries?after=last").invalid("after");
    site.member().api().get("/v1/entries?account=" + sender.id()).refused(403, "forbidden");
  }

  @Test
  void revenueIsByKindAndDayLessTheNetworkFeesOfChannels() {
    finishPayouts();
    site.ledgers(1, Month.DAY);
    String from = Month.now(site);
    Month.trade(site, "Tea");
    finishPayouts();
    site.ledgers(1, Month.DAY);
    Member agent = Month.agent(site);
    agent.api().post(Month.remit(site.memberWith("10", "USDC"), agent, "10") + "/confirm").ok();
    Wallet bank = new Shop(site).customer("1");
    String drawing =
        admin
            .post(
                "/v1/fees/withdraw", "asset", "USDC", "amount", "1", "destination", bank.address())
            .created()
            .getString("id");
    String hash =
        site.closeLedgersUntil("/v1/withdrawals/" + drawing, "confirmed").getString("tx_hash");
    Wait.until(() -> assertThat(admin.list("/v1/network-fees?from=" + from)).hasSize(2));

    JsonObject revenue = admin.get("/v1/revenue?from=" + from).ok();
    assertFields(usdc(revenue), "fees", 4.75, "net", 4.75);
    assertThat(objects(usdc(revenue), "kinds"))
        .extracting(kind -> kind.getString("kind") + " " + kind.getString("amount"))
        .containsExactly("payment 2.0000000", "remittance 2.7500000");
    assertThat(objects(usdc(revenue), "days"))
        .hasSizeGreaterThan(1)
        .last()
        .satisfies(day -> assertFields(day, "fees", 0.25));
    assertFields(
        objects(revenue, "assets").get(1),
        "asset",
        "native",
        "network_fees",
        0.00002,
        "net",
        -0.00002);
    JsonObject fee = admin.list("/v1/network-fees?from=" + from).get(0);
    assertFields(fee, "tx_hash", hash, "amount", 0.00001, "succeeded", true);
    assertThat(fee.getString("paid_by")).isNotEqualTo(site.custody().address());
    assertThat(
            admin
                .get("/v1/network-fees?limit=1&cursor=" + hash)
                .ok()
                .getJsonArray("data")
                .getJsonObject(0))
        .isEqualTo(admin.list("/v1/network-fees").get(1));
    assertThat(admin.get("/v1/revenue?format=csv&from=" + from).body())
        .contains(",remittance,0.2500000,0.0000000");
  }

  @Test
  void theJournalNamesPartiesAndHashesAndKeepsTextInert() throws IOException {
    String from = Month.now(site);
    Member sender = site.memberWith("2", "USDC");
    Member recipient = site.member();
    Month.transfer(sender, recipient, "1", "=1+1,\n\"x\"");

    List<CSVRecord> rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(admin.get("/v1/journal?format=csv&from=" + from).body()))
            .getRecords();

    assertThat(rows).allMatch(CSVRecord::isConsistent);
    assertThat(rows)
        .filteredOn(row -> row.get("kind").equals("deposit"))
        .hasSize(2)
        .allMatch(row -> row.get("tx_hash").length() == 64);
    assertThat(
            rows.stream()
                .filter(row -> row.get("holder").equals(recipient.id()))
                .findAny()
                .orElseThrow()
                .toMap())
        .containsEntry("holder", recipient.id())
        .containsEntry("credit", "1.0000000")
        .containsEntry("counterparties", sender.id() + " " + recipient.id())
        .containsEntry("description", "'=1+1,\n\"x\"");
  }

  @Test
  void aReturnedTransferIsAnEntryOfItsOwn() {
    Member sender = site.memberWith("2", "USDC");
    JsonObject sent =
        sender
            .api()
            .post("/v1/transfers", "to", site.wallet().address(), "asset", "USDC", "amount", "2")
            .created();
    String recipient = sent.getString("to");
    String from = Month.now(site);

    admin.post("/v1/transfers/" + sent.getString("id") + "/return", "reason", "Sent in error").ok();

    assertThat(
            objects(
                usdc(sender.api().get("/v1/accounts/me/report?from=" + from).ok()), "movements"))
        .singleElement()
        .satisfies(
            row ->
                assertFields(
                    row, "amount", 2, "counterparty", recipient, "description", "Sent in error"));
    assertThat(objects(admin.get("/v1/journal?from=" + from).ok(), "entries"))
        .filteredOn(entry -> entry.getString("kind").equals("transfer"))
        .singleElement()
        .satisfies(
            entry ->
                assertThat(entry.getJsonArray("counterparties"))
                    .containsExactly(recipient, sender.id()));
  }

  @Test
  void theBooksAreForStaffAndBadInputIsNamed() {
    Client member = site.member().api();
    Client operator = site.member("role", "operator").api();
    for (String path :
        List.of("/v1/trial-balance", "/v1/journal", "/v1/revenue", "/v1/network-fees")) {
      member.get(path).refused(403, "forbidden");
      operator.get(path).ok();
    }
    admin.get("/v1/trial-balance?at=soon").invalid("at");
    admin.get("/v1/journal?format=xml").invalid("format");
    admin.get("/v1/journal?from=2026-02-02&to=2026-02-01").invalid("from");
  }

  /** Each network fee is booked by then, those of earlier tests too. */
  private void finishPayouts() {
    String unfinished =
        """
        select id from payout where status in ('queued', 'submitted')
        union all select hash from payout_attempt where state = 'open'
        """;
    site.until(() -> assertThat(site.sql(unfinished)).isEmpty());
  }

  private static void follow(Client api, List<JsonObject> followed, int limit) {
    JsonObject page;
    do {
      String after =
          followed.isEmpty() ? "0" : followed.get(followed.size() - 1).getString("entry");
      page = api.get("/v1/entries?limit=" + limit + "&after=" + after).ok();
      followed.addAll(objects(page, "data"));
    } while (page.getString("next_cursor") != null);
  }
}
