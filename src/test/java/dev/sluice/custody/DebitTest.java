package dev.sluice.custody;

import static dev.sluice.custody.IssuerRig.withdraw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.database.Ids;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.FeeBumpTransaction;
import org.stellar.sdk.Operation;
import org.stellar.sdk.Transaction;

class DebitTest {
  private static final String EXPLAIN = "/v1/custody/debits/explain";

  @Test
  void anUnknownDebitHoldsPayoutsUntilAnAdminExplainsIt() {
    try (IssuerRig site = new IssuerRig(1, "500")) {
      Member member = site.holder("100");
      site.stop();
      site.start("SLUICE_EVENTS_PAGE_SIZE", "30");
      site.replica();
      site.node().on("getTransaction", (parameters, truth) -> FaultyNode.error(-32603, "down"));

      String hash = steal(site, member, 100);

      site.until(
          () ->
              assertThat(site.first("/v1/custody/debits").getInteger("operations")).isEqualTo(100));
      site.awaitMetric("sluice_custody_unexplained_debits", 2);
      site.node().heal();
      String path = withdraw(member, "5", "GOLD");
      site.letRun("payouts");
      assertThat(member.api().get(path).ok().getString("waiting_reason"))
          .isEqualTo("unexplained_debit");
      assertThat(site.warnings()).contains(hash + " took 100.0000000 GOLD");
      assertThat(site.events("debit.unexplained")).hasSize(2);

      String seen = site.first("/v1/custody/debits").getString("id");
      String later = steal(site, member, 1);
      site.awaitMetric("sluice_custody_unexplained_debits", 4);
      site.admin().post(EXPLAIN, "note", "Mine").invalid("through");
      site.admin().post(EXPLAIN, "note", " ", "through", seen).invalid("note");
      site.member("role", "operator")
          .api()
          .post(EXPLAIN, "note", "Mine", "through", seen)
          .refused(403, "forbidden");
      assertThat(
              site.admin()
                  .post(EXPLAIN, "note", "Mine", "through", seen)
                  .ok()
                  .getInteger("explained"))
          .isEqualTo(2);
      site.admin().post(EXPLAIN, "note", "Mine", "through", seen).refused(409, "invalid_status");
      site.letRun("payouts");
      assertThat(member.api().get(path).ok().getString("status")).isEqualTo("queued");

      site.admin().post(EXPLAIN, "note", "Mine too", "tx_hash", later).ok();

      site.closeLedgersUntil(path, "confirmed");
      assertThat(site.warnings()).isEqualTo("[]");
      assertThat(site.events("debits.explained")).hasSize(2);
    }
  }

  @Test
  void aFeeBumpOfAPayoutHoldsNothingHoweverSlowTheNodeButATheftBesideItDoes() throws IOException {
    try (IssuerRig site = new IssuerRig(1, "500")) {
      Member member = site.holder("100");
      site.closeLedgersUntil(withdraw(member, "1", "GOLD"), "confirmed");
      assertThat(site.sql("select 1 from debit")).isEmpty();
      site.node().on("sendTransaction", (parameters, truth) -> FaultyNode.error(-32603, "down"));
      site.node().on("getTransaction", (parameters, truth) -> FaultyNode.error(-32603, "down"));
      String path = withdraw(member, "5", "GOLD");
      site.closeLedgersUntil(path, "submitted");
      Wallet stranger = member.wallet();
      Transaction inner =
          (Transaction)
              Transaction.fromEnvelopeXdr(
                  site.sql("select envelope from payout_attempt where state = 'open'").get(0),
                  stranger.network());
      FeeBumpTransaction bump =
          new FeeBumpTransaction.Builder(inner)
              .setBaseFee(100_000)
              .setFeeAccount(stranger.address())
              .build();
      bump.sign(stranger.key());
      site.rpc("sendTransaction", JsonObject.of("transaction", bump.toEnvelopeXdrBase64()));
      String theft = steal(site, member, 1);

      site.letRun("debits");
      assertThat(site.sql("select distinct tx_hash from debit where status = 'checking'"))
          .containsExactlyInAnyOrder(bump.hashHex(), theft);
      site.node().heal();

      site.closeLedgersUntil(path, "confirmed");
      site.until(
          () ->
              assertThat(site.sql("select distinct tx_hash || status from debit"))
                  .containsExactly(theft + "unexplained"));
      assertThat(site.events("debit.unexplained").encode()).doesNotContain(bump.hashHex());
    }
  }

  @Test
  void theGatewaysOwnFeeBumpPaidByCustodyIsNoDebit() {
    try (IssuerRig site = new IssuerRig(0, null)) {
      Member member = site.holder("100");
      site.node()
          .on(
              "sendTransaction",
              (parameters, truth) ->
                  Transaction.fromEnvelopeXdr(
                              parameters.getString("transaction"), member.wallet().network())
                          instanceof FeeBumpTransaction
                      ? truth.get()
                      : FaultyNode.result(JsonObject.of("status", "PENDING")));

      site.closeLedgersUntil(withdraw(member, "5", "GOLD"), "confirmed");

      site.letRun("fee bumps");
      assertThat(site.sql("select 1 from debit")).isEmpty();
      assertThat(site.events("debit.unexplained")).isEmpty();
    }
  }

  /** Each of 100 channels can have a fee bump in every ledger, and the newest are asked first. */
  @Test
  void aLedgerFullOfFeeBumpsDoesNotHideAnEarlierTheft() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      JsonObject paid =
          site.closeLedgersUntil(withdraw(site.holder("1"), "1", "GOLD"), "confirmed");
      String theft = "1".repeat(64);
      site.node()
          .on(
              "getTransaction",
              (parameters, truth) -> {
                // A result starts with the fee and a code, which is 1 for a fee bump.
                ByteBuffer result = ByteBuffer.allocate(44).putLong(100);
                if (!parameters.getString("hash").equals(theft)) {
                  result.putInt(1).put(HexFormat.of().parseHex(paid.getString("tx_hash")));
                }
                String encoded = Base64.getEncoder().encodeToString(result.array());
                return FaultyNode.result(JsonObject.of("status", "SUCCESS", "resultXdr", encoded));
              });
      site.letRun("payouts");
      site.sql(
          """
          insert into debit (id, tx_hash, asset, kind, ledger, closed_at, stroops, operations, status)
          select 'dbt_' || lpad(n::text, 3, '0'), case n when 0 then ? else md5(n::text) end,
                 'native', 'transfer', applied_ledger, now(), 100, 1, 'checking'
          from generate_series(0, 100) n, payout_attempt
          """,
          theft);

      site.ledgers(1);

      Wait.until(
          () ->
              assertThat(site.sql("select tx_hash || status from debit"))
                  .containsExactly(theft + "unexplained"));
    }
  }

  @Test
  void thousandsOfDebitsAreNamedBrieflyAndExplainedInTwoRequests() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      site.sql(
          """
          insert into debit (id, tx_hash, asset, kind, ledger, closed_at, stroops, operations, status)
          select 'dbt_' || lpad(n::text, ?, '0'), md5(n::text), 'native', 'fee', 1, now(), 100, 1, 'checking'
          from generate_series(1, 5001) n
          """,
          Ids.next("dbt").length() - "dbt_".length());
      site.ledgers(1);
      site.awaitMetric("sluice_custody_unexplained_debits", 5001);
      assertThat(site.warnings()).contains("4981 more debits");
      Object[] all = {
        "note", "A leaked key", "through", site.first("/v1/custody/debits").getString("id")
      };

      assertThat(site.admin().post(EXPLAIN, all).ok())
          .isEqualTo(JsonObject.of("explained", 5000, "more", true));
      assertThat(site.admin().post(EXPLAIN, all).ok())
          .isEqualTo(JsonObject.of("explained", 1, "more", false));
      assertThat(site.warnings()).isEqualTo("[]");
    }
  }

  @Test
  void bookingAForgottenPayoutExplainsItsDebitAndEndsTheStop() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      Member member = site.holder("100");
      site.stop();
      String backup = Postgres.copyOf(site.databaseUrl());
      site.start();
      String hash =
          site.closeLedgersUntil(withdraw(member, "4", "GOLD"), "confirmed").getString("tx_hash");
      site.stop();
      site.start("SLUICE_DATABASE_URL", backup);
      site.awaitGap("GOLD", "4");
      site.until(() -> assertThat(site.events("payouts.held")).hasSize(1));
      String debit = "debit, which holds all payouts: transaction " + hash;

      for (String part : List.of("1", "3")) {
        site.letRun("debits");
        assertThat(site.warnings()).contains(debit, "is stopped");
        site.admin()
            .post(
                "/v1/payouts/hold/withdrawals",
                "account",
                member.id(),
                "asset",
                "GOLD",
                "amount",
                part,
                "destination",
                member.wallet().address(),
                "tx_hash",
                hash)
            .created();
      }

      site.until(() -> assertThat(site.warnings()).isEqualTo("[]"));
      site.assertBalanced();
    }
  }

  private static String steal(IssuerRig site, Member thief, int operations) {
    Operation payment = site.custody().payment(thief.wallet().address(), "GOLD", "1");
    String hash =
        site.custody()
            .send(
                org.stellar.sdk.Memo.none(),
                Collections.nCopies(operations, payment).toArray(Operation[]::new));
    site.ledgers(1);
    return hash;
  }
}
