package dev.sluice.streams;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StreamTest {
  private final Sandbox site = Sandbox.shared();
  private final Member payer = site.memberWith("1000", "USDC");
  private final Member recipient = site.member();

  @AfterEach
  void booksBalance() {
    site.assertBalanced();
  }

  @Test
  void claimTopUpAndCloseComeOutToTheStroop() {
    String stream = open(1000, 1_000_000);
    site.ledgers(100);
    assertThat(stroops(claim(stream), "amount")).isEqualTo(100_000);

    payer.api().post(stream + "/top-up", "amount", units(500_000)).ok();
    site.ledgers(200);
    JsonObject closed = payer.api().post(stream + "/close").ok();

    assertThat(stroops(closed, "amount")).isEqualTo(200_000);
    assertThat(stroops(closed, "refunded")).isEqualTo(1_200_000);
    assertThat(recipient.balance("USDC").stroops()).isEqualTo(300_000);
    assertThat(payer.balance("USDC")).isEqualTo(Amount.parse("999.97"));
    assertThat(events(stream))
        .containsExactly("stream.created", "stream.claimed", "stream.topped_up", "stream.closed");
  }

  @Test
  void closeAfterRunningDryGivesTheRecipientEverything() {
    String stream = open(7, 100);
    site.ledgers(20);
    JsonObject closed = payer.api().post(stream + "/close").ok();

    assertThat(recipient.balance("USDC").stroops()).isEqualTo(100);
    assertThat(stroops(closed, "refunded")).isZero();
    assertThat(stroops(closed, "arrears")).isZero();
    assertThat(stroops(closed, "forgiven")).isEqualTo(40);
    assertThat(stroops(read(stream), "forgiven")).isEqualTo(40);
    assertThat(payer.api().list("/v1/events?type=stream.closed"))
        .singleElement()
        .satisfies(
            event -> assertThat(stroops(event.getJsonObject("data"), "forgiven")).isEqualTo(40));
  }

  @Test
  void claimingEveryLedgerGivesWhatClaimingOnceDoes() {
    String often = open(7, 100);
    String once = open(7, 100);
    long total = 0;
    for (int ledger = 0; ledger < 16; ledger++) {
      site.ledgers(1);
      total += stroops(claim(often), "amount");
    }

    assertThat(total).isEqualTo(100).isEqualTo(stroops(claim(once), "amount"));
  }

  @Test
  void claimOfNothingAnswersZeroAndRaisesNoEvent() {
    String stream = open(7, 100);

    assertThat(claim(stream).getString("amount")).isEqualTo("0.0000000");
    assertThat(events(stream)).containsExactly("stream.created");
  }

  @Test
  void topUpPaysArrearsFirst() {
    String stream = open(10, 100);
    long start = read(stream).getLong("start_ledger");
    site.ledgers(15);
    JsonObject dry = read(stream);
    assertThat(dry.getString("status")).isEqualTo("dry");
    assertThat(stroops(dry, "arrears")).isEqualTo(50);
    assertThat(dry.getLong("dry_at_ledger")).isEqualTo(start + 10);

    JsonObject topped = payer.api().post(stream + "/top-up", "amount", units(80)).ok();

    assertThat(stroops(topped, "claimable")).isEqualTo(150);
    assertThat(stroops(topped, "refundable")).isEqualTo(30);
    assertThat(topped.getString("status")).isEqualTo("active");
  }

  @Test
  void stopRestartsFromTheTopUp() {
    String stream = open(10, 100, "on_dry", "stop");
    site.ledgers(15);
    assertThat(stroops(read(stream), "arrears")).isZero();

    payer.api().post(stream + "/top-up", "amount", units(80)).ok();
    site.ledgers(2);

    assertThat(stroops(read(stream), "claimable")).isEqualTo(120);
  }

  @Test
  void pauseAndRateChangeKeepWhatHasAccrued() {
    String stream = open(10, 10_000);
    site.ledgers(5);
    payer.api().post(stream + "/pause").ok();
    payer.api().post(stream + "/pause").refused(409, "invalid_status");
    site.ledgers(50);
    assertThat(stroops(read(stream), "claimable")).isEqualTo(50);

    payer.api().post(stream + "/resume").ok();
    site.ledgers(1);
    assertThat(
            stroops(
                payer.api().post(stream + "/rate", "rate_per_ledger", units(3)).ok(), "claimable"))
        .isEqualTo(60);
    site.ledgers(10);

    assertThat(stroops(read(stream), "claimable")).isEqualTo(90);
    assertThat(events(stream))
        .containsExactly(
            "stream.created", "stream.paused", "stream.resumed", "stream.rate_changed");
  }

  @Test
  void theLargestRateDoesNotOverflow() {
    String stream = open(Long.MAX_VALUE, 500);
    site.ledgers(1000);

    assertThat(stroops(read(stream), "arrears")).isPositive();
    payer.api().post(stream + "/rate", "rate_per_ledger", units(1)).ok();
    payer.api().post(stream + "/top-up", "amount", units(1)).ok();
    assertThat(stroops(claim(stream), "amount")).isEqualTo(501);
  }

  @Test
  void eachPartyHasOnlyItsOwnActions() {
    String stream = open(10, 100);
    Member stranger = site.member();
    Member operator = site.member("role", "operator");

    payer.api().post(stream + "/claim").refused(403, "forbidden");
    payer.api().put(stream + "/auto-claim", "every_ledgers", 1).refused(403, "forbidden");
    stranger.api().get(stream).refused(404, "not_found");
    stranger.api().post(stream + "/claim").refused(404, "not_found");
    for (Object[] action :
        new Object[][] {
          {"/top-up", "amount", "1"},
          {"/pause"},
          {"/resume"},
          {"/rate", "rate_per_ledger", "1"},
          {"/close"}
        }) {
      Object[] body = Arrays.copyOfRange(action, 1, action.length);
      recipient.api().post(stream + action[0], body).refused(403, "forbidden");
      operator.api().post(stream + action[0], body).refused(403, "forbidden");
      Answer byAdmin = site.admin().post(stream + action[0], body);
      if (List.of("/pause", "/close").contains(action[0])) {
        byAdmin.invalid("reason");
      } else {
        byAdmin.refused(403, "forbidden");
      }
      stranger.api().post(stream + action[0], body).refused(404, "not_found");
    }
    assertThat(stranger.api().list("/v1/streams")).isEmpty();
    assertThat(events(stream)).containsExactly("stream.created");
  }

  @Test
  void closedStreamTakesNoMoreChanges() {
    String stream = open(10, 100);
    payer.api().post(stream + "/close").ok();
    site.ledgers(20);

    payer.api().post(stream + "/close").refused(409, "invalid_status");
    payer.api().post(stream + "/top-up", "amount", "1").refused(409, "invalid_status");
    payer.api().post(stream + "/resume").refused(409, "invalid_status");
    assertThat(stroops(claim(stream), "amount")).isZero();
    assertThat(events(stream)).containsExactly("stream.created", "stream.closed");
  }

  @Test
  void warningsComeOnceEachTimeItHappens() {
    String stream = open(10, 1000);
    site.ledgers(89);
    assertThat(events(stream)).containsExactly("stream.created");
    site.ledgers(1);
    site.ledgers(9);
    assertThat(events(stream)).containsExactly("stream.created", "stream.low_funds");
    site.ledgers(1);
    site.ledgers(5);
    // Too little to cover the arrears: it stays dry, so no event is emitted.
    payer.api().post(stream + "/top-up", "amount", units(10)).ok();
    site.ledgers(1);
    payer.api().post(stream + "/top-up", "amount", units(1000)).ok();
    site.ledgers(500);

    assertThat(events(stream))
        .containsExactly(
            "stream.created",
            "stream.low_funds",
            "stream.dry",
            "stream.topped_up",
            "stream.topped_up",
            "stream.low_funds",
            "stream.dry");
  }

  @Test
  void noticeCanBeChosen() {
    String stream = open(10, 1000, "low_funds_ledgers", 60);
    site.ledgers(40);

    assertThat(events(stream)).containsExactly("stream.created", "stream.low_funds");
  }

  @Test
  void humanRateBecomesARateForEachLedger() {
    JsonObject stream =
        create("rate", object("amount", "1", "per", "hour"), "deposit", "1").created();

    assertThat(stream.getString("rate_per_ledger")).isEqualTo("0.0002777");
    create("rate", object("amount", "0.0000001", "per", "day"), "deposit", "1").invalid("rate");
    create("rate", object("amount", "1", "per", "fortnight"), "deposit", "1").invalid("rate.per");
  }

  @Test
  void rateAndDepositMustBePositiveAndAffordable() {
    create("rate_per_ledger", "0", "deposit", "1").invalid("rate_per_ledger");
    create("rate_per_ledger", "1", "deposit", "0").invalid("deposit");
    create("rate_per_ledger", "1", "deposit", "1000.0000001").refused(422, "insufficient_funds");

    assertThat(payer.api().list("/v1/streams")).isEmpty();
  }

  @Test
  void automaticClaimComesEveryNLedgersUntilNothingIsLeft() {
    String stream = open(10, 100, "auto_claim", object("every_ledgers", 4));
    List<Long> balances = new ArrayList<>();
    for (int ledger = 1; ledger <= 13; ledger++) {
      site.ledgers(1);
      balances.add(recipient.balance("USDC").stroops());
    }

    assertThat(balances)
        .containsExactly(0L, 0L, 0L, 40L, 40L, 40L, 40L, 80L, 80L, 80L, 80L, 100L, 100L);
    assertThat(site.sql("select due_ledger from stream where id = ?", read(stream).getString("id")))
        .containsOnlyNulls();
  }

  @Test
  void claimsCanGoStraightToTheWallet() {
    recipient.wallet().activate();
    String stream = open(10, 1000);
    site.ledgers(3);
    String first =
        recipient.api().post(stream + "/claim", "withdraw", true).ok().getString("withdrawal");
    recipient.api().put(stream + "/auto-claim", "every_ledgers", 5, "withdraw", true).ok();
    site.ledgers(7);
    JsonObject closed = payer.api().post(stream + "/close").ok();

    assertThat(site.closeLedgersUntil("/v1/withdrawals/" + first, "confirmed").getString("amount"))
        .isEqualTo(units(30));
    assertThat(closed.getString("withdrawal")).isNull();
    recipient
        .api()
        .list("/v1/withdrawals")
        .forEach(
            paid -> site.closeLedgersUntil("/v1/withdrawals/" + paid.getString("id"), "confirmed"));
    assertThat(recipient.wallet().balance("USDC").stroops()).isEqualTo(100);
    assertThat(recipient.balance("USDC")).isEqualTo(Amount.ZERO);
  }

  @Test
  void closeWithdrawsTheLastPartToo() {
    recipient.wallet().activate();
    String stream = open(10, 1000, "auto_claim", object("every_ledgers", 50, "withdraw", true));
    site.ledgers(2);

    site.closeLedgersUntil(
        "/v1/withdrawals/" + payer.api().post(stream + "/close").ok().getString("withdrawal"),
        "confirmed");

    assertThat(recipient.wallet().balance("USDC").stroops()).isEqualTo(20);
  }

  @Test
  void racingClaimsAndACloseShareOutTheDepositOnce() {
    String stream = open(10, 1000);
    site.ledgers(30);

    List<JsonObject> answers =
        Wait.all(
            21, index -> index == 10 ? payer.api().post(stream + "/close").ok() : claim(stream));

    assertThat(answers.stream().mapToLong(answer -> stroops(answer, "amount")).sum())
        .isEqualTo(300);
    assertThat(recipient.balance("USDC").stroops()).isEqualTo(300);
  }

  @Test
  void listsFilterByTheStatusAtTheCurrentLedger() {
    String dry = open(10, 10);
    String active = open(1, 1000);
    site.ledgers(2);

    assertThat(recipient.api().list("/v1/streams?status=dry")).containsExactly(read(dry));
    assertThat(payer.api().list("/v1/streams?status=active&asset=USDC"))
        .containsExactly(read(active));
    assertThat(payer.api().list("/v1/streams?recipient=" + payer.id())).isEmpty();
  }

  private String open(long rate, long deposit, Object... more) {
    List<Object> fields =
        new ArrayList<>(List.of("rate_per_ledger", units(rate), "deposit", units(deposit)));
    fields.addAll(List.of(more));
    return "/v1/streams/" + create(fields.toArray()).created().getString("id");
  }

  private Answer create(Object... fields) {
    return payer
        .api()
        .send(
            "POST",
            "/v1/streams",
            object(fields).put("recipient", recipient.id()).put("asset", "USDC").encode());
  }

  private JsonObject read(String stream) {
    return recipient.api().get(stream).ok();
  }

  private JsonObject claim(String stream) {
    return recipient.api().post(stream + "/claim").ok();
  }

  private List<String> events(String stream) {
    return recipient.eventTypes(stream.substring(stream.lastIndexOf('/') + 1));
  }

  private static String units(long stroops) {
    return new Amount(stroops).toString();
  }

  private static long stroops(JsonObject object, String field) {
    return Amount.parse(object.getString(field)).stroops();
  }
}
