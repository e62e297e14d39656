package dev.sluice.streams;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Streams by time, failing deliveries and admins' stops, on a gateway whose clock may jump by
 * months.
 */
class PayrollTest {
  private static final long DAY = 86_400;
  private static Sandbox site;

  private final Member payer = site.memberWith("5000", "USDC");
  private final Member recipient = site.member();

  @BeforeAll
  static void start() {
    site = new Sandbox();
    // No ledger closes before the wall clock, so steps are exact only once the network is ahead.
    site.ledgers(1, DAY);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @AfterEach
  void booksBalance() {
    site.assertBalanced();
  }

  @Test
  void aMonthlySalaryIsExactAfterThirtyDays() {
    JsonObject rate = object("amount", "1000", "per", "month");
    String stream = open("clock", "time", "rate", rate, "deposit", "1100", "description", "Salary");
    JsonObject opened = read(stream);
    assertThat(opened.getJsonObject("rate"))
        .isEqualTo(object("amount", "1000.0000000", "per", "month"));
    assertThat(opened.getString("description")).isEqualTo("Salary");
    assertThat(opened.getInstant("dry_at")).isEqualTo(now().plusSeconds(33 * DAY));
    assertThat(opened.getLong("start_ledger")).isEqualTo(opened.getLong("ledger"));

    for (long seconds : new long[] {7, DAY - 7, 11 * DAY + 1, 18 * DAY - 1}) {
      site.ledgers(1, seconds);
      recipient.api().post(stream + "/claim").ok();
    }
    assertThat(recipient.balance("USDC")).isEqualTo(Amount.parse("1000"));
    assertThat(payer.api().list("/v1/streams?status=active")).hasSize(1);
    assertThat(recipient.api().get("/v1/accounts/me/report").body()).contains("Salary");

    site.ledgers(4, DAY);
    assertThat(events(stream)).endsWith("stream.claimed", "stream.low_funds", "stream.dry");
    assertThat(payer.api().list("/v1/streams?status=dry")).containsExactly(read(stream));
    payer.api().post(stream + "/rate", "rate_per_ledger", "1").invalid("rate_per_ledger");
    payer.api().post(stream + "/rate", "rate", object("amount", "1", "per", "year")).ok();
    assertThat(read(stream).getJsonObject("rate").getString("per")).isEqualTo("year");
  }

  @Test
  void aTotalWaitsForItsCliffAndEndsWithNothingLeft() {
    Instant start = now().plusSeconds(DAY);
    String stream =
        open(
            "total",
            "100",
            "deposit",
            "100",
            "starts_at",
            start.toString(),
            "cliff_at",
            start.plusSeconds(2 * DAY).toString(),
            "ends_at",
            start.plusSeconds(7 * DAY).toString(),
            "auto_claim",
            object("every_ledgers", 1));
    site.ledgers(2, DAY);
    assertThat(read(stream).getString("accrued")).isEqualTo("14.2857142");
    assertThat(recipient.balance("USDC")).isEqualTo(Amount.ZERO);
    payer
        .api()
        .post(stream + "/rate", "rate", object("amount", "1", "per", "day"))
        .refused(422, "fixed_total");
    site.ledgers(1, DAY);
    assertThat(recipient.balance("USDC")).isEqualTo(Amount.parse("28.5714285"));

    site.ledgers(9, DAY);

    assertThat(recipient.balance("USDC")).isEqualTo(Amount.parse("100"));
    assertThat(read(stream).getBoolean("ended")).isTrue();
    assertThat(events(stream))
        .containsExactly("stream.created", "stream.claimed", "stream.ended", "stream.claimed");
  }

  @Test
  void termsThatCannotHoldNameTheirField() {
    JsonObject rate = object("amount", "1", "per", "day");
    String soon = now().plusSeconds(DAY).toString();
    String later = now().plusSeconds(2 * DAY).toString();

    create("deposit", "1", "clock", "time", "rate_per_ledger", "1").invalid("rate_per_ledger");
    create("deposit", "1", "clock", "time").invalid("rate");
    create("deposit", "1", "clock", "ledger", "rate", rate, "ends_at", soon).invalid("ends_at");
    create("deposit", "1", "total", "1").invalid("ends_at");
    create("deposit", "1", "total", "1", "rate", rate, "ends_at", soon).invalid("total");
    create("deposit", "1", "total", "1", "starts_at", soon, "ends_at", soon).invalid("ends_at");
    create("deposit", "1", "rate", rate, "ends_at", now().toString()).invalid("ends_at");
    create("deposit", "1", "rate", rate, "cliff_at", later, "ends_at", soon).invalid("cliff_at");
    create("deposit", "1", "rate", rate, "starts_at", later, "cliff_at", soon).invalid("cliff_at");
    create(
            "deposit",
            "1",
            "rate",
            rate,
            "auto_claim",
            object("every_ledgers", 1, "withdraw", true, "destination", payer.wallet().address()))
        .invalid("auto_claim.destination");
  }

  @Test
  void aLateTrustlineStillGetsTheWholePay() {
    String stream = failTwice();
    recipient.wallet().activate();

    awaitWallet(recipient.wallet(), "30");

    assertThat(recipient.balance("USDC")).isEqualTo(Amount.ZERO);
    assertThat(read(stream).getValue("delivery")).isNull();
    assertThat(events(stream))
        .contains("stream.delivery_failed")
        .containsOnlyOnce("stream.delivery_recovered");
  }

  @Test
  void closeBringsOnlyWhatIsStillThere() {
    String stream = failTwice();
    payer.api().post(stream + "/pause").ok();
    recipient
        .api()
        .post("/v1/transfers", "to", payer.id(), "asset", "USDC", "amount", "5")
        .created();
    recipient.wallet().activate();

    JsonObject closed = payer.api().post(stream + "/close").ok();

    awaitWallet(
        recipient.wallet(),
        Amount.parse(closed.getString("streamed")).minus(Amount.parse("5")).toString());
    assertThat(recipient.balance("USDC")).isEqualTo(Amount.ZERO);
  }

  @Test
  void theRecipientChoosesADestinationUnderTheRulesOfWithdrawals() {
    Wallet exchange = site.wallet().activate();
    exchange.requireMemo();
    String stream = open("rate_per_ledger", "10", "deposit", "30");
    String schedule = stream + "/auto-claim";
    recipient
        .api()
        .put(schedule, "every_ledgers", 5, "destination", exchange.address())
        .invalid("destination");
    recipient
        .api()
        .put(schedule, "every_ledgers", 5, "withdraw", true, "memo", "x".repeat(29))
        .invalid("memo");
    recipient
        .api()
        .put(
            schedule,
            "every_ledgers",
            5,
            "withdraw",
            true,
            "destination",
            recipient.depositAddress())
        .refused(422, "own_address");
    recipient
        .api()
        .put(schedule, "every_ledgers", 5, "withdraw", true, "destination", exchange.address())
        .ok();
    site.ledgers(5);
    assertThat(awaitFailures(stream, 1).getString("failure_code")).isEqualTo("memo_required");

    recipient
        .api()
        .put(
            schedule,
            "every_ledgers",
            5,
            "withdraw",
            true,
            "destination",
            exchange.address(),
            "memo",
            "42",
            "memo_type",
            "id")
        .ok();

    awaitWallet(exchange, "30");
    assertThat(recipient.api().list("/v1/withdrawals?status=confirmed"))
        .singleElement()
        .satisfies(paid -> assertThat(paid.getString("memo")).isEqualTo("42"));
  }

  @Test
  void aBlockedDestinationGetsNothing() {
    Member other = site.member();
    String stream = open("rate_per_ledger", "1", "deposit", "30");
    Object[] schedule = {
      "every_ledgers", 1, "withdraw", true, "destination", other.wallet().address()
    };
    recipient.api().put(stream + "/auto-claim", schedule).ok();
    block(other);
    site.ledgers(1);
    site.ledgers(1);

    recipient.api().put(stream + "/auto-claim", schedule).refused(422, "destination_blocked");
    assertThat(read(stream).getJsonObject("delivery").getString("failure_code"))
        .isEqualTo("destination_blocked");
    assertThat(read(stream).getString("claimable")).isEqualTo("2.0000000");
    assertThat(events(stream)).containsOnlyOnce("stream.delivery_failed");
    assertThat(recipient.api().list("/v1/withdrawals")).isEmpty();
  }

  @Test
  void aCatchUpOfManyPagesClaimsOnce() {
    recipient.wallet().activate();
    String stream =
        open(
            "rate_per_ledger",
            "0.01",
            "deposit",
            "1000",
            "auto_claim",
            object("every_ledgers", 720, "withdraw", true));

    site.ledgers(35_000);

    assertThat(events(stream)).containsExactly("stream.created", "stream.claimed");
    assertThat(recipient.api().list("/v1/withdrawals"))
        .singleElement()
        .satisfies(paid -> assertThat(paid.getString("amount")).isEqualTo("350.0000000"));
    payer.api().post(stream + "/pause").ok();
    awaitWallet(recipient.wallet(), "350");
  }

  @Test
  void anAdminStopsABlockedPayersStream() {
    String stream = open("rate_per_ledger", "1", "deposit", "100");
    site.ledgers(3);
    assertThat(
            site.admin().post(stream + "/pause", "reason", "Under review").ok().getString("reason"))
        .isEqualTo("Under review");
    payer.api().post(stream + "/resume").refused(403, "forbidden");
    assertThat(site.admin().post(stream + "/resume").ok().getBoolean("stopped_by_admin")).isFalse();
    block(payer);
    site.admin().post(stream + "/pause", "reason", "Blocked").ok();
    site.ledgers(3);
    site.admin().post(stream + "/resume").refused(422, "account_blocked");

    JsonObject closed = site.admin().post(stream + "/close", "reason", "Court order").ok();

    assertThat(closed.getString("reason")).isEqualTo("Court order");
    assertThat(closed.getBoolean("stopped_by_admin")).isTrue();
    assertThat(closed.getString("refunded")).isEqualTo("97.0000000");
    assertThat(recipient.balance("USDC")).isEqualTo(Amount.parse("3"));
  }

  @Test
  void historyReachesBackToTheOpeningAndIsBounded() {
    String stream = open("rate_per_ledger", "1", "deposit", "1");
    Wait.all(450, index -> payer.api().post(stream + "/top-up", "amount", "1").ok());

    JsonArray states = recipient.api().get(stream + "/history").ok().getJsonArray("data");

    assertThat(states.size()).isBetween(300, 401);
    assertThat(states.getJsonObject(0).getString("deposited")).isEqualTo("1.0000000");
    assertThat(states.getJsonObject(states.size() - 1).getString("deposited"))
        .isEqualTo("451.0000000");
    site.member().api().get(stream + "/history").refused(404, "not_found");
  }

  /**
   * Streams 30 to a wallet that cannot take it, until the withdrawals of 10 and of 20 have failed.
   */
  private String failTwice() {
    String stream =
        open(
            "rate_per_ledger",
            "1",
            "deposit",
            "30",
            "auto_claim",
            object("every_ledgers", 10, "withdraw", true));
    site.ledgers(10);
    awaitFailures(stream, 1);
    site.ledgers(10);
    assertThat(awaitFailures(stream, 2).getString("undelivered")).isEqualTo("20.0000000");
    return stream;
  }

  private JsonObject awaitFailures(String stream, int count) {
    Wait.until(
        () ->
            assertThat(
                    Optional.ofNullable(read(stream).getJsonObject("delivery"))
                        .map(delivery -> delivery.getInteger("failures")))
                .contains(count));
    return read(stream).getJsonObject("delivery");
  }

  private static void awaitWallet(Wallet wallet, String amount) {
    Wait.until(
        () -> {
          site.ledgers(1);
          assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse(amount));
        });
    site.ledgers(1);
  }

  private static void block(Member member) {
    site.admin().patch("/v1/accounts/" + member.id(), "blocked", true).ok();
  }

  private Instant now() {
    return payer.api().get("/v1/ledger").ok().getInstant("closed_at");
  }

  private String open(Object... fields) {
    return "/v1/streams/" + create(fields).created().getString("id");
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
    return payer.api().get(stream).ok();
  }

  private List<String> events(String stream) {
    return payer.eventTypes(stream.substring(stream.lastIndexOf('/') + 1));
  }
}
