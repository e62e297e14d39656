package dev.sluice.transfers;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class TransferReturnTest {
  private static final Sandbox SITE = new Sandbox();

  private final Member sender = SITE.memberWith("100", "USDC");
  private final Wallet exchange = SITE.wallet();

  @AfterAll
  static void theBooksBalance() {
    try (SITE) {
      SITE.assertBalanced();
    }
  }

  @Test
  void anAdminReturnsItOnceWithAReason() {
    JsonObject sent = send(exchange.address());
    send(exchange.address());
    String path = path(sent);
    assertThat(SITE.admin().get(path).ok().getBoolean("returnable")).isTrue();
    assertThat(sender.api().get(path).ok()).isEqualTo(sent);
    sender.api().post(path + "/return", "reason", "Mine").refused(403, "forbidden");
    SITE.admin().post(path + "/return").invalid("reason");
    SITE.admin()
        .withHeader("If-Match", "\"2\"")
        .post(path + "/return", "reason", "x")
        .refused(412, "version_changed");

    assertThat(Wait.all(4, at -> giveBack(sent)))
        .extracting(Answer::status)
        .containsExactlyInAnyOrder(200, 409, 409, 409);

    giveBack(sent).refused(409, "already_returned");
    assertThat(sender.balance("USDC")).isEqualTo(Amount.parse("90"));
    JsonObject returned = sender.api().get(path).ok();
    assertThat(returned.getJsonObject("returned").getString("reason")).isEqualTo("An exchange");
    assertThat(sender.api().list("/v1/transfers")).hasSize(3).contains(returned);
    assertThat(sender.eventTypes(sent.getString("id")))
        .containsExactlyInAnyOrder("transfer.created", "transfer.returned");
  }

  @Test
  void aSplitKeepsItsShare() {
    JsonArray splits = JsonArray.of(JsonObject.of("to", SITE.member().id(), "bps", 1000));
    giveBack(
            sender
                .api()
                .post(
                    "/v1/transfers",
                    "to",
                    exchange.address(),
                    "asset",
                    "USDC",
                    "amount",
                    "10",
                    "splits",
                    splits)
                .created())
        .ok();

    assertThat(sender.balance("USDC")).isEqualTo(Amount.parse("99"));
  }

  @Test
  void anAccountThatAnyoneHasHadAccessToKeepsItsMoney() {
    JsonObject signedInAfter = send(exchange.address());
    exchange.signIn();
    Wallet early = SITE.wallet();
    early.signIn();
    JsonObject keyed = send(SITE.wallet().address());
    String keys = "/v1/accounts/" + keyed.getString("to") + "/keys";
    SITE.admin().delete(keys + "/" + SITE.admin().post(keys).created().getString("id")).ok();
    String named = SITE.wallet().address();
    SITE.member()
        .api()
        .put("/v1/accounts/me/approval-policy", "approvers", JsonArray.of(named), "threshold", 1)
        .ok();
    JsonObject upgraded = send(SITE.wallet().address());
    SITE.sql("insert into wallet_sign_in (account) values ('" + upgraded.getString("to") + "')");

    for (JsonObject sent :
        List.of(
            signedInAfter,
            send(early.address()),
            keyed,
            send(SITE.member().id()),
            send(named),
            upgraded)) {
      giveBack(sent).refused(409, "account_in_use");
      assertThat(SITE.admin().get(path(sent)).ok().containsKey("returnable")).isFalse();
    }
  }

  @Test
  void aReturnWaitsForASignInThatHoldsTheAccount() throws Exception {
    JsonObject sent = send(exchange.address());
    SITE.sql(
        "create function dawdle() returns trigger language plpgsql as 'begin perform pg_sleep(1.5); return new; end'");
    SITE.sql(
        "create trigger dawdle after insert on wallet_sign_in for each row execute function dawdle()");
    try {
      CompletableFuture<String> signIn = CompletableFuture.supplyAsync(exchange::signIn);
      Wait.until(
          () ->
              assertThat(
                      signIn.isDone()
                          || !SITE.sql(
                                  "select pid from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()")
                              .isEmpty())
                  .isTrue());

      giveBack(sent).refused(409, "account_in_use");
      assertThat(signIn.get()).isNotEmpty();
    } finally {
      SITE.sql("drop function dawdle cascade");
    }
  }

  @Test
  void theControlsApply() {
    JsonObject sent = send(exchange.address());
    for (String party : List.of(sent.getString("to"), sender.id())) {
      SITE.admin().patch("/v1/accounts/" + party, "blocked", true).ok();
      giveBack(sent).refused(422, "account_blocked");
      SITE.admin().patch("/v1/accounts/" + party, "blocked", false).ok();
    }
    SITE.admin().patch("/v1/settings", "paused", true).ok();
    Answer paused = giveBack(sent);
    SITE.admin().patch("/v1/settings", "paused", false).ok();
    paused.refused(503, "paused");
    giveBack(sent).ok();
  }

  @Test
  void aBatchShowsItsReturnedRowAndDoesNotRunItAgain() {
    Client api = sender.api();
    String file =
        "to,asset,amount\n%s,USDC,1\n%s,USDC,2\n".formatted(exchange.address(), SITE.member().id());
    String batch =
        "/v1/batches/"
            + api.send("POST", "/v1/batches?kind=transfers", file).created().getString("id");
    Wait.until(() -> assertThat(api.get(batch).ok().getInteger("delivered")).isEqualTo(2));

    giveBack(api.list(batch + "/rows").get(0)).ok();

    assertThat(api.get(batch).ok().getJsonObject("outcomes"))
        .isEqualTo(JsonObject.of("completed", 1, "returned", 1));
    assertThat(api.list(batch + "/rows?outcome=returned")).hasSize(1);
    api.post(batch + "/retry").refused(409, "not_retryable");
  }

  @CanIgnoreReturnValue
  private JsonObject send(String to) {
    return sender.api().post("/v1/transfers", "to", to, "asset", "USDC", "amount", "10").created();
  }

  private static Answer giveBack(JsonObject transfer) {
    return SITE.admin().post(path(transfer) + "/return", "reason", "An exchange");
  }

  private static String path(JsonObject transfer) {
    return "/v1/transfers/" + transfer.getString("id");
  }
}
