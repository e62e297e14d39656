package dev.sluice.verticles;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.books.Books;
import dev.sluice.books.BooksVerticle;
import dev.sluice.books.LedgerTime;
import dev.sluice.bus.Bus;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.SignalVerticle;
import dev.sluice.ledger.Ticks;
import dev.sluice.money.Amount;
import dev.sluice.payouts.Payouts;
import dev.sluice.remittances.Remittances;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.streams.StreamVerticle;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Sandbox;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.junit5.VertxExtension;
import io.vertx.junit5.VertxTestContext;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Deploys the per-ledger verticles with no gateway around them, and drives them over the bus. A
 * sandbox creates the objects and stops; each test works on its own copy of that database.
 */
@ExtendWith(VertxExtension.class)
class LedgerTickTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(90);
  private static final long EXPIRY_SECONDS = 600;

  private static String template;
  private static Custody custody;
  private static String payer;
  private static String recipient;
  private static String sender;
  private static String stream;
  private static String pending;
  private static String started;

  private final String url = Postgres.copyOf(template);
  private Database database;
  private Bus bus;
  private Books books;
  private Ticks ticks;
  private LedgerTime start;

  /** A stream of 100 USDC at 1 a ledger, claimed every 10; and two remittances with a deadline. */
  @BeforeAll
  static void createObjects() {
    try (Sandbox site = new Sandbox()) {
      Member from = site.memberWith("100", "USDC");
      Member remitter = site.memberWith("100", "USDC");
      Member agent = site.member();
      payer = from.id();
      sender = remitter.id();
      recipient = site.member().id();
      stream =
          from.api()
              .post(
                  "/v1/streams",
                  "recipient",
                  recipient,
                  "asset",
                  "USDC",
                  "rate_per_ledger",
                  "1",
                  "deposit",
                  "100",
                  "auto_claim",
                  JsonObject.of("every_ledgers", 10))
              .created()
              .getString("id");
      site.admin().post("/v1/agents", "account", agent.id()).created();
      pending = remit(remitter, agent, "30");
      started = remit(remitter, agent, "50");
      agent.api().post("/v1/remittances/" + started + "/start").ok();
      custody = new Custody(Network.STANDALONE, Address.parse(site.custody().address()));
      template = site.databaseUrl();
    }
  }

  @BeforeEach
  void deployInternalLedger(Vertx vertx, VertxTestContext test) {
    SimpleMeterRegistry meters = new SimpleMeterRegistry();
    bus = new Bus(vertx);
    database = new Database(vertx, DatabaseUrl.parse(url), 2);
    books = new Books(vertx, bus, MasterKey.parse(Installation.MASTER_KEY), 10);
    ticks = new Ticks(vertx, bus, meters);
    start = LedgerTime.read(database).await();
    vertx
        .deployVerticle(
            new BooksVerticle(books, database, bus, new SignalVerticle(database, bus), meters))
        .onComplete(test.succeedingThenComplete());
  }

  @Test
  void tickMakesAnAutomaticClaimAtItsLedgerAndNotBefore(Vertx vertx) {
    deployStreams(vertx);

    closeLedger(9, 45);
    assertThat(balance(recipient)).isEqualTo(Amount.ZERO);

    closeLedger(10, 50);
    assertThat(balance(recipient)).isEqualTo(Amount.parse("10"));
    assertThat(balance(stream)).isEqualTo(Amount.parse("90"));
    assertThat(events(stream)).containsExactly("stream.created", "stream.claimed");
  }

  @Test
  void oneTickAfterDowntimeWarnsOnceAndClaimsOnce(Vertx vertx) {
    deployStreams(vertx);

    closeLedger(250, 1250);
    closeLedger(270, 1350);

    assertThat(events(stream))
        .containsExactly("stream.created", "stream.low_funds", "stream.dry", "stream.claimed");
    assertThat(balance(recipient)).isEqualTo(Amount.parse("100"));
    assertThat(balance(stream)).isEqualTo(Amount.ZERO);
    assertThat(balance(payer)).isEqualTo(Amount.ZERO);
  }

  @Test
  void deadlineRefundsAPendingRemittanceAndOnlyFlagsAStartedOne(Vertx vertx) {
    deployDeadlines(vertx);

    closeLedger(1, EXPIRY_SECONDS - 1);
    assertThat(balance(sender)).isEqualTo(Amount.parse("20"));

    closeLedger(2, EXPIRY_SECONDS);
    assertThat(balance(sender)).isEqualTo(Amount.parse("50"));
    assertThat(balance(pending)).isEqualTo(Amount.ZERO);
    assertThat(balance(started)).isEqualTo(Amount.parse("50"));
    assertThat(events(pending)).containsExactly("remittance.created", "remittance.cancelled");
    assertThat(events(started))
        .containsExactly("remittance.created", "remittance.processing", "remittance.overdue");
  }

  @Test
  void twoInstancesThatHearTheSameTickPayOnlyOnce(Vertx vertx) {
    for (int instance = 0; instance < 2; instance++) {
      deployStreams(vertx);
      deployDeadlines(vertx);
    }

    closeLedger(20, EXPIRY_SECONDS);

    assertThat(balance(recipient)).isEqualTo(Amount.parse("20"));
    assertThat(balance(sender)).isEqualTo(Amount.parse("50"));
    assertThat(events(stream)).containsOnlyOnce("stream.claimed");
    assertThat(events(pending)).containsOnlyOnce("remittance.cancelled");
    assertThat(events(started)).containsOnlyOnce("remittance.overdue");
  }

  private void deployStreams(Vertx vertx) {
    vertx
        .deployVerticle(new StreamVerticle(ticks, database, books, new Payouts(custody, Map.of())))
        .await();
  }

  /** The remittances' {@link dev.sluice.ledger.DeadlineVerticle}. */
  private void deployDeadlines(Vertx vertx) {
    vertx.deployVerticle(new Remittances(Map.of()).verticle(ticks, database, books)).await();
  }

  /**
   * Stores and publishes a ledger, counted from the start, and waits for every verticle's round.
   */
  private void closeLedger(long ledgers, long seconds) {
    LedgerTime time =
        new LedgerTime(start.sequence() + ledgers, start.closedAt().plusSeconds(seconds), false);
    Postgres.run(
        url,
        "update ledger set sequence = ?, closed_at = ?, fresh_until = now() + interval '1 hour'",
        time.sequence(),
        time.closedAt().atOffset(ZoneOffset.UTC));
    bus.publish(Ticks.LEDGER_CLOSED, time);
    ticks.applied(time.sequence(), TIMEOUT).await();
  }

  private Amount balance(String holder) {
    String sum = "select coalesce(sum(stroops), 0) from balance where holder = ?";
    return new Amount(Long.parseLong(Postgres.run(url, sum, holder).get(0)));
  }

  private List<String> events(String id) {
    return Postgres.run(
        url, "select type from event where data::jsonb ->> 'id' = ? order by position", id);
  }

  private static String remit(Member from, Member agent, String amount) {
    return from.api()
        .post(
            "/v1/remittances",
            "agent",
            agent.id(),
            "asset",
            "USDC",
            "amount",
            amount,
            "expires_in_seconds",
            EXPIRY_SECONDS)
        .created()
        .getString("id");
  }
}
