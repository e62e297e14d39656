package dev.sluice.live;

import static dev.sluice.live.HttpSteps.held;
import static dev.sluice.live.HttpSteps.metric;
import static dev.sluice.live.HttpSteps.pay;
import static dev.sluice.live.HttpSteps.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.cli.Gateway;
import dev.sluice.money.Amount;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.net.http.WebSocketHandshakeException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Several replicas, one with tight limits, and things that go wrong. */
class LiveFaultTest {
  private static final String LISTENERS =
      " from pg_stat_activity where datname = current_database()"
          + " and query in ('listen sluice', 'select 1')";

  private static Sandbox site;
  private static Gateway second;
  private static Gateway strict;

  private final Member payer = site.memberWith("1000", "USDC");
  private final Member recipient = site.member();

  @BeforeAll
  static void start() {
    site = new Sandbox();
    second = site.replica();
    strict =
        site.replica(
            "SLUICE_LIVE_MAX_SOCKETS", "2",
            "SLUICE_LIVE_SIGN_IN_SECONDS", "2",
            "SLUICE_LIVE_HEARTBEAT_SECONDS", "1");
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void clientThatDropsIsPaidAndReconnectsElsewhereFirstGetsTheCurrentState() {
    try (LiveClient before = watchBalances(site.gateway())) {
      assertThat(before.next("balances").getJsonArray("data")).isEmpty();
    }
    pay(payer.api(), recipient, "7");

    try (LiveClient after = watchBalances(second)) {
      assertThat(held(after.next("balances"), "available")).isEqualTo(Amount.parse("7"));
    }
  }

  @Test
  void balanceThatChangesWhileListenIsDownStillArrives() {
    try (LiveClient live = watchBalances(second)) {
      live.next("balances");
      List<String> lost = site.sql("select pid" + LISTENERS);
      assertThat(lost).hasSize(3);

      site.sql("select pg_terminate_backend(pid)" + LISTENERS);
      pay(payer.api(), recipient, "7");

      assertThat(held(live.next("balances"), "available")).isEqualTo(Amount.parse("7"));
      Wait.until(
          () ->
              assertThat(site.sql("select pid" + LISTENERS))
                  .hasSize(3)
                  .doesNotContainAnyElementsOf(lost));
    }
  }

  @Test
  void changesWithNoSignalAtAllAreFoundByTheTimers() {
    try (LiveClient live = LiveClient.signedIn(second, recipient.key())) {
      live.follow(HttpSteps.head(site));

      appendSilently(1);
      assertThat(live.events(1).get(0).getString("type")).isEqualTo("test.appended");

      site.sql("update api_key set revoked_at = now() where account = ?", recipient.id());
      assertThat(live.awaitCloseReason()).startsWith("4401 unauthorized");
    }
  }

  @Test
  void burstTooLargeForOneRoundLosesNoEventAndNoChange() {
    pay(payer.api(), recipient, "1");
    try (LiveClient events = LiveClient.signedIn(second, recipient.key());
        LiveClient balances = watchBalances(second)) {
      balances.next("balances");
      long head = Long.parseLong(HttpSteps.head(site));
      events.follow(Long.toString(head));

      site.sql("update balance set stroops = 5 where holder = ?", recipient.id());
      appendSilently(6000);

      assertThat(events.events(6000))
          .map(event -> Long.parseLong(event.getString("cursor")))
          .isEqualTo(LongStream.rangeClosed(head + 1, head + 6000).boxed().toList());
      assertThat(held(balances.next("balances"), "available")).isEqualTo(new Amount(5));
    }
  }

  @Test
  void claimableTotalCanPassSixtyThreeBits() {
    stream(payer, recipient, "1", "10");
    stream(payer, recipient, "1", "10");
    site.sql(
        "update stream set deposited_stroops = ?, checkpoint_stroops = ?, due_ledger = null"
            + " where recipient = ?",
        Long.MAX_VALUE,
        Long.MAX_VALUE - 1,
        recipient.id());
    site.ledgers(1);

    try (LiveClient live = watchBalances(second)) {
      assertThat(live.next("balances").getJsonArray("data").getJsonObject(0).getString("claimable"))
          .isEqualTo("1844674407370.9551614");
    }
  }

  @Test
  void withManyWritersOnTwoReplicasEveryReaderSeesEveryEventExactlyOnce() {
    List<Member> writers = IntStream.range(0, 12).mapToObj(index -> site.member()).toList();
    List<Member> payees = IntStream.range(0, 12).mapToObj(index -> site.member()).toList();
    writers.forEach(writer -> pay(payer.api(), writer, "50"));
    List<Gateway> replicas = List.of(site.gateway(), second);
    String start = HttpSteps.head(site);
    int each = 40;
    int total = writers.size() * each;

    List<Callable<List<JsonObject>>> jobs = new ArrayList<>();
    jobs.add(() -> poll(replicas, start, total));
    jobs.add(() -> follow(replicas, start, total, total));
    jobs.add(() -> follow(replicas, start, total, 40));
    for (int index = 0; index < writers.size(); index++) {
      // Accounts of their own, so that no row lock puts the replicas' commits in order.
      Client writer = writers.get(index).api().at(replicas.get(index % 2).url());
      Member payee = payees.get(index);
      jobs.add(
          () -> {
            IntStream.range(0, each).forEach(count -> pay(writer, payee, "1"));
            return List.of();
          });
    }
    List<List<JsonObject>> seen = Wait.all(jobs);

    assertThat(seen.get(0))
        .map(event -> event.getString("id"))
        .isEqualTo(
            site.sql(
                "select id from event where position > ? order by position",
                Long.parseLong(start)));
    assertThat(seen.get(1)).isEqualTo(seen.get(0));
    assertThat(seen.get(2)).isEqualTo(seen.get(0));
  }

  @Test
  void revokingAKeyClosesItsSocketOnAnotherReplica() {
    try (LiveClient live = LiveClient.signedIn(second, recipient.key())) {
      String keys = "/v1/accounts/me/keys";
      String id = recipient.api().list(keys).get(0).getString("id");
      recipient.api().post(keys + "/" + id + "/rotate").ok();

      assertThat(live.awaitCloseReason()).startsWith("4401 unauthorized");
    }
  }

  @Test
  void socketsAreCountedAndBoundedAndMustSignInInTime() {
    awaitSockets(0);
    try (LiveClient member = LiveClient.signedIn(strict, payer.key());
        LiveClient other = LiveClient.signedIn(strict, payer.key())) {
      awaitSockets(2);
      assertThatThrownBy(() -> new LiveClient(strict))
          .cause()
          .isInstanceOfSatisfying(
              WebSocketHandshakeException.class,
              refused -> assertThat(refused.getResponse().statusCode()).isEqualTo(503));
      other.raw().abort();
      awaitSockets(1);

      assertThat(new LiveClient(strict).awaitCloseReason()).startsWith("4408 sign_in_timeout");
      member.assertQuiet();
    }
  }

  @Test
  void clientThatAnswersPingsStaysAndOneThatDoesNotIsClosed() {
    awaitSockets(0);
    try (LiveClient alive = LiveClient.signedIn(strict, payer.key());
        LiveClient silent = LiveClient.signedIn(strict, payer.key())) {
      silent.stopReading();

      awaitClose(strict, "heartbeat_timeout");

      silent.resumeReading();
      assertThat(silent.awaitCloseReason()).startsWith("4408 heartbeat_timeout");
      assertThat(alive.pings()).isPositive();
      alive.assertQuiet();
    }
  }

  @Test
  void stalledReaderIsClosedWithAReasonAndCutOffIfItNeverReadsThat() {
    Gateway impatient = site.replica("SLUICE_LIVE_STALL_SECONDS", "1");
    try (LiveClient slow = LiveClient.signedIn(impatient, recipient.key());
        LiveClient dead = LiveClient.signedIn(impatient, recipient.key())) {
      for (int index = 0; index < 60; index++) {
        String id = stream(payer, recipient, "0.001", "9", "metadata", HttpSteps.largeMetadata());
        for (LiveClient client : List.of(slow, dead)) {
          client.subscribe("stream:" + id);
          client.next("stream");
        }
      }
      slow.stopReading();
      dead.stopReading();
      Wait.until(
          () -> {
            site.ledgers(1);
            assertThat(closes(impatient, "too_slow")).isEqualTo(2);
          });

      slow.resumeReading();

      assertThat(slow.awaitCloseReason()).startsWith("4429 too_slow");
      Wait.until(() -> assertThat(metric(impatient, "sluice_live_sockets")).isZero());
    }
  }

  @Test
  void stoppingReplicaTellsItsSocketsToReconnect() {
    Gateway leaving = site.replica();
    try (LiveClient live = watchBalances(leaving)) {
      live.next("balances");

      leaving.close();

      assertThat(live.awaitCloseReason()).startsWith("1012 restarting");
    }
  }

  private LiveClient watchBalances(Gateway gateway) {
    LiveClient live = LiveClient.signedIn(gateway, recipient.key());
    live.subscribe("balances");
    return live;
  }

  /** Commits events for the recipient as a replica would whose notification was lost. */
  private void appendSilently(int count) {
    site.sql(
        """
        with head as (update event_head set position = position + ? returning position),
        added as (
          insert into event (position, ledger, created_at, id, type, parties, data)
          select position - back + 1, 0, now(), 'evt_' || position - back + 1, 'test.appended',
                 array[?], '{}'
          from head, generate_series(1, ?) as back
          returning position, parties[1]
        )
        insert into event_party (position, account) select * from added
        """,
        count,
        recipient.id(),
        count);
  }

  /** Follows {@code GET /v1/events}, asking each replica in turn. */
  private static List<JsonObject> poll(List<Gateway> replicas, String start, int total) {
    List<JsonObject> seen = new ArrayList<>();
    AtomicInteger turn = new AtomicInteger();
    Wait.until(
        () -> {
          site.admin()
              .at(replicas.get(turn.getAndIncrement() % 2).url())
              .get("/v1/events?limit=200&cursor=" + cursor(seen, start))
              .ok()
              .getJsonArray("data")
              .forEach(event -> seen.add((JsonObject) event));
          assertThat(seen.size()).isEqualTo(total);
        });
    return seen;
  }

  /** Follows the {@code events} topic, and moves to the other replica after every few events. */
  private static List<JsonObject> follow(
      List<Gateway> replicas, String start, int total, int perSocket) {
    List<JsonObject> seen = new ArrayList<>();
    for (int turn = 1; seen.size() < total; turn++) {
      try (LiveClient live = LiveClient.signedIn(replicas.get(turn % 2), Installation.ADMIN_KEY)) {
        live.follow(cursor(seen, start));
        seen.addAll(live.events(perSocket));
      }
    }
    return seen;
  }

  private static String cursor(List<JsonObject> seen, String start) {
    return seen.isEmpty() ? start : seen.get(seen.size() - 1).getString("cursor");
  }

  private static void awaitSockets(int count) {
    Wait.until(() -> assertThat(metric(strict, "sluice_live_sockets")).isEqualTo(count));
  }

  private static void awaitClose(Gateway gateway, String reason) {
    Wait.until(() -> assertThat(closes(gateway, reason)).isOne());
  }

  private static double closes(Gateway gateway, String reason) {
    return metric(gateway, "sluice_live_closes_total{reason=\"" + reason + "\"}");
  }
}
