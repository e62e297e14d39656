package dev.sluice.books;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class IdempotencyTest {
  private final Sandbox site = Sandbox.shared();
  private final Member payer = site.memberWith("10", "XLM");
  private final Member payee = site.member();

  @Test
  void theSameRequestGetsTheFirstAnswerHoweverItIsSpaced() {
    Answer first = pay(payer.api().once("k"), "1");
    Answer again =
        payer
            .api()
            .once("k")
            .send(
                "POST",
                "/v1/transfers",
                "{ \"amount\": \"1\", \"asset\": \"XLM\", \"to\": \"" + payee.id() + "\" }");

    assertThat(again.created()).isEqualTo(first.created());
    assertThat(again.header("idempotent-replayed")).contains("true");
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("1"));
  }

  @Test
  void aDifferentRequestUnderTheKeyIsAConflict() {
    pay(payer.api().once("k"), "1").created();

    pay(payer.api().once("k"), "2").refused(409, "idempotency_conflict");
    payer
        .api()
        .once("k")
        .post("/v1/withdrawals", "asset", "XLM", "amount", "1")
        .refused(409, "idempotency_conflict");
    assertThat(payer.balance("XLM")).isEqualTo(Amount.parse("9"));
  }

  @Test
  void eachCallerHasItsOwnKeys() {
    pay(payer.api().once("k"), "1").created();
    pay(site.memberWith("1", "XLM").api().once("k"), "1").created();

    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("2"));
  }

  @Test
  void aRefusalStandsButABadRequestDoesNotUseTheKeyUp() {
    pay(payer.api().once("bad"), "ten").invalid("amount");
    pay(payer.api().once("bad"), "10").created();
    pay(payer.api().once("poor"), "5").refused(422, "insufficient_funds");
    site.deposit(payer, "5", "XLM");

    pay(payer.api().once("poor"), "5").refused(422, "insufficient_funds");
    pay(payer.api().once("x".repeat(256)), "5").invalid("Idempotency-Key");
  }

  @Test
  void oneKeyAtTwoReplicasAtOncePaysOnce() {
    try (Gateway replica = site.replica()) {
      // Half the balance plus a stroop, so that a second execution would be rejected.
      List<JsonObject> answers =
          Wait.all(
              20,
              index ->
                  pay(
                          (index % 2 == 0 ? payer.api() : payer.api().at(replica.url())).once("k"),
                          "5.0000001")
                      .created());

      assertThat(Set.copyOf(answers)).hasSize(1);
      assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("5.0000001"));
    }
  }

  @Test
  void aNewKeyIsShownAgainButNeverStoredInTheClear() {
    Client admin = site.admin().once("account for " + payer.id());
    String secret = admin.post("/v1/accounts", "name", "Shop").created().getString("api_key");

    assertThat(admin.post("/v1/accounts", "name", "Shop").created().getString("api_key"))
        .isEqualTo(secret);
    assertThat(
            site.sql(
                "select encode(body, 'escape') from answer union all select k::text from api_key k union all select data from event"))
        .isNotEmpty()
        .noneMatch(stored -> stored.contains(secret));
  }

  private Answer pay(Client from, String amount) {
    return from.post("/v1/transfers", "to", payee.id(), "asset", "XLM", "amount", amount);
  }
}
