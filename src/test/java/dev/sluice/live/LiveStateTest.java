package dev.sluice.live;

import static dev.sluice.live.HttpSteps.at;
import static dev.sluice.live.HttpSteps.held;
import static dev.sluice.live.HttpSteps.pay;
import static dev.sluice.live.HttpSteps.stream;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.database.Ids;
import dev.sluice.money.Amount;
import dev.sluice.testing.Member;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LiveStateTest {
  private final Sandbox site = Sandbox.shared();
  private final Member payer = site.memberWith("1000", "USDC");
  private final Member recipient = site.member();
  private final LiveClient live = LiveClient.signedIn(site.gateway(), recipient.key());

  @AfterEach
  void hangUp() {
    live.close();
  }

  @Test
  void streamIsWhatGetReturnsAtEachLedgerAndAfterEachChange() {
    String id = stream(payer, recipient, "1", "100", "metadata", JsonObject.of("für", "☕ \"x\""));
    String path = "/v1/streams/" + id;
    live.subscribe("stream:" + id);
    List<Runnable> steps =
        List.of(
            () -> {},
            () -> site.ledgers(1),
            () -> recipient.api().post(path + "/claim").ok(),
            () -> payer.api().post(path + "/rate", "rate_per_ledger", "2").ok(),
            () -> site.ledgers(1),
            () -> payer.api().post(path + "/pause").ok(),
            () -> site.ledgers(1),
            () -> payer.api().post(path + "/top-up", "amount", "5").ok(),
            () -> payer.api().post(path + "/close").ok());
    for (Runnable step : steps) {
      step.run();
      JsonObject expected = recipient.api().get(path).ok();
      assertThat(live.next())
          .isEqualTo(
              JsonObject.of(
                  "type", "stream", "ledger", expected.getLong("ledger"), "data", expected));
    }
  }

  @Test
  void changeThatRaisesNoEventIsShownToo() {
    Member blocked = site.member();
    String id = stream(payer, blocked, "1", "100");
    String path = "/v1/streams/" + id;
    blocked.api().put(path + "/auto-claim", "every_ledgers", 1).ok();
    site.admin().patch("/v1/accounts/" + blocked.id(), "blocked", true).ok();
    try (LiveClient watcher = LiveClient.signedIn(site.gateway(), payer.key())) {
      watcher.subscribe("stream:" + id);
      JsonObject before = watcher.next("stream").getJsonObject("data");

      site.ledgers(1);

      JsonObject expected = payer.api().get(path).ok();
      assertThat(expected.getJsonObject("auto_claim").getLong("next_ledger"))
          .isGreaterThan(before.getJsonObject("auto_claim").getLong("next_ledger"));
      assertThat(expected.getLong("version")).isEqualTo(before.getLong("version"));
      assertThat(payer.eventTypes(id)).doesNotContain("stream.claimed");
      watcher.until(message -> message.getJsonObject("data").equals(expected));
    }
    blocked.api().delete(path + "/auto-claim").ok();
  }

  @Test
  void someoneElsesStreamLooksLikeOneThatDoesNotExist() {
    String id = stream(payer, site.member(), "1", "100");
    for (String topic : List.of("stream:" + id, "stream:" + Ids.next("str"), "stream:nonsense")) {
      live.subscribe(topic);
      JsonObject error = live.error("not_found");
      assertThat(error.getString("topic")).isEqualTo(topic);
      assertThat(error.getString("detail")).isEqualTo("there is no such stream");
    }
    live.subscribe("balances");
    live.next("balances");
    site.ledgers(1);
    live.next("balances");
    live.assertQuiet();
  }

  @Test
  void claimableTotalIsTheSumOfWhatEachStreamShows() {
    stream(payer, recipient, "0.7", "100");
    stream(payer, recipient, "2", "3");
    stream(payer, recipient, "2", "3", "on_dry", "stop");
    String paused = stream(payer, recipient, "5", "100");
    String closed = stream(payer, recipient, "3", "100");
    live.subscribe("balances");
    assertThat(held(live.next("balances"), "claimable")).isEqualTo(Amount.ZERO);
    site.ledgers(1);
    payer.api().post("/v1/streams/" + paused + "/pause").ok();
    payer.api().post("/v1/streams/" + closed + "/close").ok();

    for (int round = 0; round < 3; round++) {
      List<JsonObject> seen = live.until(at(site.ledgers(1)));
      Amount sum =
          recipient.api().list("/v1/streams").stream()
              .map(each -> Amount.parse(each.getString("claimable")))
              .reduce(Amount.ZERO, Amount::plus);
      assertThat(seen.get(seen.size() - 1).getJsonArray("data"))
          .containsExactly(
              JsonObject.of(
                  "asset", site.asset("USDC").toString(),
                  "available", "3.0000000",
                  "claimable", sum.toString()));
    }
  }

  @Test
  void claimIsNeverCountedTwiceAndNothingMovesBackwards() {
    String id = stream(payer, recipient, "1", "500");
    live.subscribe("balances");
    long start = live.next("balances").getLong("ledger");
    live.subscribe("stream:" + id);
    AtomicBoolean ticking = new AtomicBoolean(true);
    Wait.all(
        3,
        job -> {
          if (job == 0) {
            IntStream.range(0, 30).forEach(ledger -> site.ledgers(1));
            ticking.set(false);
          }
          while (ticking.get()) {
            recipient.api().post("/v1/streams/" + id + "/claim").ok();
          }
          return job;
        });

    List<JsonObject> seen = live.until(at(site.ledgers(1)));

    assertThat(seen).map(message -> message.getLong("ledger")).isSorted();
    assertThat(seen)
        .filteredOn(message -> message.getString("type").equals("stream"))
        .map(message -> message.getJsonObject("data").getLong("version"))
        .isSorted();
    assertThat(seen)
        .filteredOn(message -> message.getString("type").equals("balances"))
        .anyMatch(message -> !held(message, "available").isZero())
        .allSatisfy(
            message ->
                assertThat(held(message, "available").plus(held(message, "claimable")))
                    .isEqualTo(Amount.parse(Long.toString(message.getLong("ledger") - start))));
  }

  @Test
  void unsubscribingStopsOneTopicOnly() {
    String topic = "stream:" + stream(payer, recipient, "1", "100");
    live.subscribe(topic);
    live.next("stream");
    live.subscribe("balances");
    live.next("balances");

    live.send("type", "unsubscribe", "topic", topic);
    assertThat(live.next("unsubscribed").getString("topic")).isEqualTo(topic);
    site.ledgers(1);

    assertThat(held(live.next("balances"), "claimable")).isEqualTo(Amount.parse("1"));
    live.assertQuiet();
  }

  @Test
  void slowReaderGetsTheNewestStateInPlaceOfABacklog() {
    int streams = 60;
    int ledgers = 20;
    for (int index = 0; index < streams; index++) {
      live.subscribe(
          "stream:" + stream(payer, recipient, "0.1", "9", "metadata", HttpSteps.largeMetadata()));
      live.next("stream");
    }
    live.stopReading();
    long newest = 0;
    try (LiveClient witness = LiveClient.signedIn(site.gateway(), payer.key())) {
      witness.subscribe("balances");
      for (int ledger = 0; ledger < ledgers; ledger++) {
        newest = site.ledgers(1);
        witness.until(at(newest));
      }
    }

    live.resumeReading();

    int received = 0;
    Set<String> current = new HashSet<>();
    while (current.size() < streams) {
      List<JsonObject> seen = live.until(at(newest));
      received += seen.size();
      current.add(seen.get(seen.size() - 1).getJsonObject("data").getString("id"));
    }
    assertThat(received).isLessThan(streams * ledgers);
  }

  @Test
  void paymentShowsAtOnceWithoutALedger() {
    live.subscribe("balances");
    JsonObject empty = live.next("balances");
    assertThat(empty.getJsonArray("data")).isEmpty();

    pay(payer.api(), recipient, "2.5");

    JsonObject paid = live.next("balances");
    assertThat(held(paid, "available")).isEqualTo(Amount.parse("2.5"));
    assertThat(paid.getLong("ledger")).isEqualTo(empty.getLong("ledger"));
  }

  @Test
  @Tag("interop")
  void nodeClientSeesClaimableRiseByTheRateAndCannotWatchAStrangersStream() {
    String own = stream(payer, recipient, "0.1234567", "100");
    String foreign = stream(payer, site.member(), "1", "100");

    assertThat(
            NodeScript.run(
                "live.js", site.gateway().url().toString(), recipient.key(), own, foreign))
        .contains("claimable 1.2345670 after 10 ledgers");
  }
}
