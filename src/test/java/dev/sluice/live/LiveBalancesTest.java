package dev.sluice.live;

import static dev.sluice.live.HttpSteps.held;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.books.Books;
import dev.sluice.books.BooksVerticle;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.bus.Bus;
import dev.sluice.cli.Gateway;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.SignalVerticle;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.paywall.Origin;
import dev.sluice.simulation.BatchMoves;
import dev.sluice.simulation.Moves;
import dev.sluice.simulation.PaywallMoves;
import dev.sluice.simulation.Simulation;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A socket shows every change to a balance, whether or not an event names its account. */
class LiveBalancesTest {
  private static final long SEED = 1;

  private final Origin origin = new Origin();
  private final Sandbox site = new Sandbox();
  private final Gateway second = site.replica();
  private final List<LiveClient> sockets = new ArrayList<>();

  @AfterEach
  void stop() {
    sockets.forEach(LiveClient::close);
    site.close();
    origin.close();
  }

  /** Compared after every step, since a later event would hide a change that was missed. */
  @Test
  void afterEachRandomOperationEverySocketOnBothReplicasEqualsHttp() {
    List<Function<Simulation, Moves>> features = new ArrayList<>(Simulation.EVERY_FEATURE);
    features.add(BatchMoves::new);
    features.add(SilentMoves::new);
    features.add(world -> new PaywallMoves(world, origin.url()));
    Simulation world = new Simulation(site, SEED, features);
    Map<Member, List<LiveClient>> watching = new LinkedHashMap<>();
    for (Member member : world.members()) {
      watching.put(member, List.of(watch(site.gateway(), member), watch(second, member)));
    }

    world.takeSteps(400, () -> watching.forEach(LiveBalancesTest::awaitEqualToHttp));

    assertThat(site.sql("select account from touched_account"))
        .as("accounts that were paid with no event of their own")
        .isNotEmpty();
  }

  @Test
  void anIntegratorSeesItsFeeButNotTheRemittance() {
    Member sender = site.memberWith("100", "USDC");
    Member agent = site.member();
    Member integrator = site.member();
    site.admin().post("/v1/agents", "account", agent.id()).created();
    site.admin().post("/v1/integrators", "account", integrator.id(), "fee_bps", 100).created();
    HttpSteps.pay(sender.api(), agent, "1");
    assertThat(site.sql("select account from touched_account")).as("after a transfer").isEmpty();
    LiveClient live = watch(second, integrator);

    for (String total : List.of("0.1", "0.2")) {
      String id =
          sender
              .api()
              .post(
                  "/v1/remittances",
                  "agent",
                  agent.id(),
                  "asset",
                  "USDC",
                  "amount",
                  "10",
                  "integrator",
                  integrator.id())
              .created()
              .getString("id");
      agent.api().post("/v1/remittances/" + id + "/confirm").ok();

      live.until(message -> held(message, "available").equals(Amount.parse(total)));
    }
    assertThat(integrator.api().list("/v1/events?type=remittance.*")).isEmpty();
  }

  @Test
  void aCommitWithPostingsAndNoEventReachesBothAccounts() {
    Member from = site.memberWith("10", "USDC");
    Member to = site.member();
    LiveClient payer = watch(site.gateway(), from);
    LiveClient recipient = watch(second, to);
    String head = HttpSteps.head(site);

    moveWithNoEvent(from, to, Amount.parse("3"));

    assertThat(held(payer.next("balances"), "available")).isEqualTo(Amount.parse("7"));
    assertThat(held(recipient.next("balances"), "available")).isEqualTo(Amount.parse("3"));
    assertThat(HttpSteps.head(site)).isEqualTo(head);
  }

  /** A feature that moves money and tells nobody. */
  private final class SilentMoves implements Moves {
    private final Simulation world;

    SilentMoves(Simulation world) {
      this.world = world;
    }

    @Override
    public List<Runnable> moves() {
      return List.of(this::move);
    }

    @Override
    public long held() {
      return 0;
    }

    /** It has no objects of its own. */
    @Override
    public void verify() {}

    private void move() {
      Member from = world.pick(world.members());
      Member to = world.other(from);
      long stroops = Math.min(world.amount(), world.balance(from));
      moveWithNoEvent(from, to, new Amount(stroops));
      world.credit(from, -stroops);
      world.credit(to, stroops);
    }
  }

  private void moveWithNoEvent(Member from, Member to, Amount amount) {
    Asset usdc = site.asset("USDC");
    commit(
        Command.of(
            needs -> {
              needs.balance(from.id(), usdc);
              needs.balance(to.id(), usdc);
            },
            work -> {
              work.moveUncontrolled(
                  "test", "test", usdc, from.id(), List.of(new Work.Share(to.id(), amount)));
              return true;
            }));
  }

  private LiveClient watch(Gateway gateway, Member member) {
    LiveClient live = LiveClient.signedIn(gateway, member.key());
    sockets.add(live);
    live.subscribe("balances");
    live.next("balances");
    return live;
  }

  private void commit(Command<Boolean> command) {
    Vertx vertx = Vertx.vertx();
    try {
      Bus bus = new Bus(vertx);
      Database database = new Database(vertx, DatabaseUrl.parse(site.databaseUrl()), 1);
      Books books = new Books(vertx, bus, MasterKey.parse(Installation.MASTER_KEY), 10);
      SignalVerticle signals = new SignalVerticle(database, bus);
      vertx
          .deployVerticle(
              new BooksVerticle(books, database, bus, signals, new SimpleMeterRegistry()))
          .await();
      books.submit(command).await();
    } finally {
      vertx.close().await();
    }
  }

  private static void awaitEqualToHttp(Member member, List<LiveClient> own) {
    Wait.until(
        () -> {
          Map<String, Long> available =
              totals(
                  member.api().get("/v1/accounts/me").ok().getJsonArray("balances"), "available");
          List<JsonObject> received =
              member.api().list("/v1/streams").stream()
                  .filter(stream -> stream.getString("recipient").equals(member.id()))
                  .toList();
          for (LiveClient live : own) {
            JsonArray shown = live.newest().getJsonArray("data");
            assertThat(totals(shown, "available")).isEqualTo(available);
            assertThat(totals(shown, "claimable"))
                .isEqualTo(totals(new JsonArray(received), "claimable"));
          }
        });
  }

  /** The stroops of one field by asset, without zeros. */
  private static Map<String, Long> totals(JsonArray objects, String field) {
    Map<String, Long> totals = new TreeMap<>();
    for (int index = 0; index < objects.size(); index++) {
      JsonObject object = objects.getJsonObject(index);
      totals.merge(object.getString("asset"), Simulation.stroops(object, field), Long::sum);
    }
    totals.values().removeIf(stroops -> stroops == 0);
    return totals;
  }
}
