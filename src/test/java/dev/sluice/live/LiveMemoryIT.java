package dev.sluice.live;

import static dev.sluice.live.HttpSteps.held;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.LargeInputs;
import dev.sluice.testing.Member;
import dev.sluice.testing.PodJvm;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One account's sockets beside another's, against the jar with a heap of 128 MiB. */
class LiveMemoryIT {
  private static final long MB = 1 << 20;
  private static final long SHARE_BYTES = 32 * MB;
  private static final String HELD = "sluice_memory_held_bytes{use=\"sockets\"}";
  private static final String READ = "sluice_live_catchup_characters_total";

  private static Sandbox site;
  private static SluiceProcess process;
  private static Client ops;
  private static Member greedy;

  private final Member quiet = site.member();
  private final List<LiveClient> sockets = new ArrayList<>();

  @BeforeAll
  static void start() {
    site = new Sandbox();
    greedy = site.memberWith("1000", "USDC");
    String invoice = LargeInputs.longInvoice();
    IntStream.range(0, 200)
        .forEach(index -> greedy.api().send("POST", "/v1/invoices", invoice).created());
    int opsPort = Scratch.freePort();
    process =
        new SluiceProcess(
            Stream.concat(
                    PodJvm.options().stream(), Stream.of("-Xmx128m", "-XX:TieredStopAtLevel=1"))
                .toList(),
            Installation.with(
                site.replicaSettings(),
                "SLUICE_OPS_PORT",
                "" + opsPort,
                "SLUICE_LIVE_STALL_SECONDS",
                "100"),
            "serve");
    ops = new Client(URI.create("http://127.0.0.1:" + opsPort));
  }

  @AfterAll
  static void stop() {
    process.close();
    site.close();
  }

  @AfterEach
  void closedSocketsGiveAllTheirMemoryBack() {
    sockets.forEach(LiveClient::close);
    assertThat(process.output()).doesNotContain("OutOfMemoryError", "OutOfDirectMemoryError");
    Wait.until(() -> assertThat(metric(HELD)).isZero());
  }

  @Test
  void fortySocketsThatResumeOverLongInvoicesReadOnlyWhatTheyHaveRoomFor() {
    LiveClient balances = open(quiet);
    balances.subscribe("balances");
    balances.next("balances");
    long before = metric(READ);

    List<LiveClient> resumed = resumeUnread(40);
    Wait.until(() -> assertThat(metric(READ) - before).isGreaterThan(4 * MB));
    HttpSteps.pay(greedy.api(), quiet, "7");

    assertThat(held(balances.next("balances"), "available")).isEqualTo(Amount.parse("7"));
    assertFollowsItsLog(quiet);
    List<JsonObject> log = greedy.api().list("/v1/events");
    long logChars = log.stream().mapToLong(event -> event.encode().length()).sum();
    assertThat(logChars).isGreaterThan(10 * MB);
    resumed.get(0).resumeReading();
    resumed.get(0).next("subscribed");
    assertThat(resumed.get(0).events(log.size())).isEqualTo(log);
    // One socket read the log once. The others got what their buffers and the kernel's hold.
    assertThat(metric(READ) - before).isBetween(10 * MB, logChars + 39 * MB);
  }

  @Test
  void anAccountsUnreadSocketsStopAtItsShareAndOthersAreStillServed() {
    List<LiveClient> idle = resumeUnread(150);
    Wait.until(() -> assertThat(metric(HELD)).isGreaterThan(SHARE_BYTES - MB));

    assertFollowsItsLog(quiet);

    // A round's last events can cross the share.
    assertThat(metric(HELD)).isLessThan(SHARE_BYTES + 2 * MB);
    idle.subList(1, idle.size()).forEach(LiveClient::close);
    List<JsonObject> log = greedy.api().list("/v1/events");
    idle.get(0).resumeReading();
    idle.get(0).next("subscribed");
    assertThat(idle.get(0).events(log.size())).isEqualTo(log);
  }

  @Test
  void eventsOfUnwantedTypesAreNotRead() {
    long before = metric(READ);
    LiveClient live = open(greedy);
    HttpSteps.pay(greedy.api(), quiet, "1");
    List<JsonObject> transfers = greedy.api().list("/v1/events?type=transfer.*");

    live.send(
        "type", "subscribe", "topic", "events", "after", "0", "event_types", List.of("transfer.*"));

    live.next("subscribed");
    assertThat(live.events(transfers.size())).isEqualTo(transfers);
    assertThat(metric(READ) - before).isBetween(1L, 10_000L);
  }

  private void assertFollowsItsLog(Member member) {
    List<JsonObject> log = member.api().list("/v1/events");
    LiveClient live = open(member);
    live.follow("0");
    assertThat(live.events(log.size())).isNotEmpty().isEqualTo(log);
  }

  private List<LiveClient> resumeUnread(int count) {
    List<LiveClient> opened = IntStream.range(0, count).mapToObj(index -> open(greedy)).toList();
    for (LiveClient live : opened) {
      live.stopReading();
      live.send("type", "subscribe", "topic", "events", "after", "0");
    }
    return opened;
  }

  private LiveClient open(Member member) {
    LiveClient live = LiveClient.signedIn(process.url(), member.key());
    sockets.add(live);
    return live;
  }

  private static long metric(String series) {
    return (long) HttpSteps.metric(ops, series);
  }
}
