package dev.sluice.simulation;

import static dev.sluice.simulation.Simulation.stroops;
import static dev.sluice.simulation.Simulation.units;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Streams, modelled the slow way: the rate is added at every ledger, or for each of its seconds.
 */
public final class StreamMoves implements Moves {
  private final Simulation world;
  private final List<Model> streams = new ArrayList<>();
  private long clockLedger;
  private long clockSecond;

  private static final class Model {
    String path;
    Member payer;
    Member recipient;
    boolean stopsWhenDry;
    boolean byTime;
    long countedSecond;
    boolean paused;
    boolean closed;
    long rate;
    long earned;
    long deposited;
    long claimed;
    long refunded;
    int timesDry;

    long claimable() {
      return Math.min(earned, deposited) - claimed;
    }
  }

  public StreamMoves(Simulation world) {
    this.world = world;
  }

  @Override
  public List<Runnable> moves() {
    return List.of(
        this::open,
        on(this::claim),
        on(this::topUp),
        on(this::pauseOrResume),
        on(this::changeRate),
        on(this::close));
  }

  @Override
  public void ledgerClosed() {
    for (Model stream : streams) {
      long steps = 1;
      if (stream.byTime && !stream.closed) {
        steps = latestSecond() - stream.countedSecond;
        stream.countedSecond += steps;
      }
      if (!stream.paused && !stream.closed) {
        boolean wasDry = stream.earned >= stream.deposited;
        stream.earned =
            Math.min(
                stream.earned + stream.rate * steps,
                stream.stopsWhenDry ? stream.deposited : Long.MAX_VALUE);
        stream.timesDry += !wasDry && stream.earned >= stream.deposited ? 1 : 0;
      }
    }
  }

  @Override
  public long held() {
    return streams.stream()
        .mapToLong(stream -> stream.deposited - stream.claimed - stream.refunded)
        .sum();
  }

  @Override
  public void verify() {
    List<JsonObject> dry = world.site().admin().list("/v1/events?type=stream.dry");
    for (Model stream : streams) {
      compare(stream, stream.payer.api().get(stream.path).ok());
      assertThat(dry)
          .filteredOn(event -> stream.path.endsWith(event.getJsonObject("data").getString("id")))
          .hasSize(stream.timesDry);
    }
  }

  /** The close time of the last of the ledgers that closed together. */
  private long latestSecond() {
    if (clockLedger < world.ledger()) {
      JsonObject latest = world.site().admin().get("/v1/ledger").ok();
      clockLedger = latest.getLong("sequence");
      clockSecond = latest.getInstant("closed_at").getEpochSecond();
    }
    return clockSecond;
  }

  private static String rateField(Model stream) {
    return stream.byTime ? "rate" : "rate_per_ledger";
  }

  private static Object rate(Model stream) {
    return stream.byTime
        ? JsonObject.of("amount", units(stream.rate), "per", "second")
        : units(stream.rate);
  }

  private Runnable on(Consumer<Model> move) {
    return () -> {
      List<Model> open = streams.stream().filter(stream -> !stream.closed).toList();
      if (!open.isEmpty()) {
        move.accept(world.pick(open));
      }
    };
  }

  private void open() {
    Model stream = new Model();
    stream.payer = world.pick(world.members());
    stream.recipient = world.other(stream.payer);
    stream.stopsWhenDry = world.random().nextBoolean();
    stream.rate = 1 + world.amount() / 20;
    stream.deposited = world.amount();
    stream.byTime = stream.deposited % 2 == 0;
    stream.countedSecond = latestSecond();
    Answer answer =
        stream
            .payer
            .api()
            .post(
                "/v1/streams",
                "recipient",
                stream.recipient.id(),
                "asset",
                "USDC",
                "clock",
                stream.byTime ? "time" : "ledger",
                rateField(stream),
                rate(stream),
                "deposit",
                units(stream.deposited),
                "on_dry",
                stream.stopsWhenDry ? "stop" : "accrue");
    if (world.spent(stream.payer, stream.deposited, answer)) {
      stream.path = "/v1/streams/" + answer.json().getString("id");
      streams.add(stream);
    }
  }

  private void claim(Model stream) {
    JsonObject answer = stream.recipient.api().post(stream.path + "/claim").ok();
    payRecipient(stream, answer);
    compare(stream, answer);
  }

  private void topUp(Model stream) {
    long amount = world.amount();
    Answer answer = stream.payer.api().post(stream.path + "/top-up", "amount", units(amount));
    if (world.spent(stream.payer, amount, answer)) {
      stream.deposited += amount;
      compare(stream, answer.json());
    }
  }

  private void pauseOrResume(Model stream) {
    stream.paused = !stream.paused;
    compare(
        stream, stream.payer.api().post(stream.path + (stream.paused ? "/pause" : "/resume")).ok());
  }

  private void changeRate(Model stream) {
    stream.rate = 1 + world.amount() / 20;
    compare(
        stream,
        stream.payer.api().post(stream.path + "/rate", rateField(stream), rate(stream)).ok());
  }

  private void close(Model stream) {
    if (world.random().nextBoolean()) {
      return;
    }
    JsonObject answer = stream.payer.api().post(stream.path + "/close").ok();
    payRecipient(stream, answer);
    assertThat(stroops(answer, "forgiven")).isEqualTo(stream.earned - stream.claimed);
    stream.closed = true;
    stream.earned = stream.claimed;
    stream.refunded = stream.deposited - stream.claimed;
    world.credit(stream.payer, stream.refunded);
    compare(stream, answer);
  }

  private void payRecipient(Model stream, JsonObject answer) {
    assertThat(stroops(answer, "amount")).isEqualTo(stream.claimable());
    world.credit(stream.recipient, stream.claimable());
    stream.claimed += stream.claimable();
  }

  private static void compare(Model stream, JsonObject actual) {
    String status =
        stream.closed
            ? "closed"
            : stream.paused ? "paused" : stream.earned >= stream.deposited ? "dry" : "active";
    assertThat(actual.getString("status")).isEqualTo(status);
    assertThat(stroops(actual, "claimable")).isEqualTo(stream.claimable());
    assertThat(stroops(actual, "arrears")).isEqualTo(Math.max(0, stream.earned - stream.deposited));
    assertThat(stroops(actual, "refunded")).isEqualTo(stream.refunded);
    assertThat(
            stroops(actual, "claimed")
                + stroops(actual, "claimable")
                + stroops(actual, "refundable")
                + stream.refunded)
        .isEqualTo(stream.deposited);
  }
}
