package dev.sluice.live;

import static dev.sluice.live.HttpSteps.head;
import static dev.sluice.live.HttpSteps.pay;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LiveEventsTest {
  private final Sandbox site = Sandbox.shared();
  private final Member payer = site.memberWith("1000", "USDC");
  private final Member recipient = site.member();
  private final LiveClient live = LiveClient.signedIn(site.gateway(), recipient.key());

  @AfterEach
  void hangUp() {
    live.close();
  }

  @Test
  void withNoCursorOnlyLaterEventsOfTheAccountCome() {
    pay(payer.api(), recipient, "1");
    live.subscribe("events");
    String start = live.next("subscribed").getString("cursor");

    pay(payer.api(), site.member(), "2");
    pay(payer.api(), recipient, "3");

    List<JsonObject> expected = recipient.api().list("/v1/events?type=transfer.created");
    assertThat(Long.parseLong(start))
        .isGreaterThanOrEqualTo(Long.parseLong(expected.get(0).getString("cursor")));
    assertThat(live.next()).isEqualTo(JsonObject.of("type", "event", "data", expected.get(1)));
    live.assertQuiet();
  }

  @Test
  void typesFilterBothOldEventsAndNew() {
    pay(payer.api(), recipient, "1");
    HttpSteps.stream(payer, recipient, "1", "100");
    live.send(
        "type", "subscribe", "topic", "events", "after", 0, "event_types", List.of("stream.*"));
    live.next("subscribed");
    List<JsonObject> seen = new ArrayList<>(live.events(1));

    pay(payer.api(), recipient, "1");
    HttpSteps.stream(payer, recipient, "1", "100");
    seen.addAll(live.events(1));

    assertThat(seen).isEqualTo(recipient.api().list("/v1/events?type=stream.*"));
  }

  @Test
  void operatorFollowsOnlyItsOwnEvents() {
    Member operator = site.member("role", "operator");
    try (LiveClient own = LiveClient.signedIn(site.gateway(), operator.key())) {
      own.follow("0");
      pay(payer.api(), recipient, "1");
      pay(payer.api(), operator, "1");

      List<JsonObject> expected = operator.api().list("/v1/events");
      assertThat(own.events(expected.size())).isEqualTo(expected);
    }
  }

  @Test
  void readerThatStallsOrStartsFarBehindMissesNothing() {
    live.follow("0");
    live.stopReading();
    Wait.all(
        8,
        writer -> {
          for (int index = 0; index < 50; index++) {
            pay(payer.api(), recipient, "0.1", "metadata", HttpSteps.largeMetadata());
          }
          return writer;
        });
    List<JsonObject> expected = recipient.api().list("/v1/events");

    live.resumeReading();

    assertThat(live.events(expected.size())).isEqualTo(expected);
    live.follow("0");
    assertThat(live.events(expected.size())).isEqualTo(expected);
    live.assertQuiet();
  }

  @Test
  void adminResumesFromACursorWithEveryonesEvents() {
    String cursor = head(site);
    pay(payer.api(), recipient, "1");
    try (LiveClient all = LiveClient.signedIn(site.gateway(), Installation.ADMIN_KEY)) {
      all.follow(cursor);
      Member stranger = site.member();

      List<JsonObject> seen =
          all.until(message -> message.encode().contains(stranger.id())).stream()
              .map(message -> message.getJsonObject("data"))
              .toList();

      assertThat(site.admin().get("/v1/events?cursor=" + cursor).ok().getJsonArray("data"))
          .startsWith(seen.toArray());
      assertThat(seen).map(event -> event.getString("type")).contains("transfer.created");
    }
  }
}
