package dev.sluice.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.events.Mirror;
import dev.sluice.paywall.Origin;
import dev.sluice.simulation.Moves;
import dev.sluice.simulation.PaywallMoves;
import dev.sluice.simulation.Simulation;
import dev.sluice.simulation.UnmodelledMoves;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Thirty days of ledger time, with seeded random operations of every kind. */
class RandomMonthTest {
  private static final long SEED = 1;
  private static final int DAYS = 30;
  private static final int STEPS_PER_DAY = 8;

  /** The trial balance at past times, as it was first read. */
  private static final Map<Instant, Map<String, BigDecimal>> FIRST_READ = new TreeMap<>();

  private static final List<Member> MEMBERS = new ArrayList<>();
  private static final List<String> SECRETS = new ArrayList<>(List.of(UnmodelledMoves.PRIVATE));
  private static Sandbox site;
  private static Client admin;

  @BeforeAll
  static void runTheMonth() {
    site = new Sandbox();
    admin = site.admin();
    try (Origin origin = new Origin()) {
      List<Function<Simulation, Moves>> features = new ArrayList<>(Simulation.EVERY_FEATURE);
      features.add(world -> new PaywallMoves(world, origin.url()));
      features.add(
          world -> {
            UnmodelledMoves moves = new UnmodelledMoves(world);
            MEMBERS.addAll(moves.everyone());
            return moves;
          });
      Simulation world = new Simulation(site, SEED, features);
      MEMBERS.addAll(world.members());
      MEMBERS.forEach(member -> SECRETS.add(member.key()));
      addEndpoint(origin);
      world.takeEachMove();
      for (int day = 0; day < DAYS; day++) {
        Instant morning = now();
        world.takeSteps(STEPS_PER_DAY, () -> {});

        Instant evening = now();
        world.closeLedgers(1, Month.DAY);
        if (day % 3 == 0) {
          remember(between(morning, evening, world.random()));
          remember(between(evening, now(), world.random()));
        }
      }
    }
    remember(now());
    sweepAndLoseSome();
    site.until(() -> assertThat(admin.list("/v1/withdrawals?status=submitted")).isEmpty());
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void theMonthHasEveryKindOfOperation() {
    assertThat(admin.list("/v1/events").stream().map(event -> event.getString("type")).distinct())
        .contains(
            "account.updated",
            "approval.executed",
            "batch.retried",
            "batch.updated",
            "cold_storage.updated",
            "deposit.unmatched",
            "invoice.paid",
            "payment.returned",
            "payment.sent",
            "payment.settled",
            "payment_link.updated",
            "paywall.paid",
            "refund.completed",
            "refund.failed",
            "refund.received",
            "remittance.completed",
            "settlement.completed",
            "settlement_schedule.ran",
            "split.released",
            "split.updated",
            "stream.claimed",
            "stream.delivery_failed",
            "transfer.returned",
            "withdrawal.failed",
            "withdrawal.received",
            "write_down.created",
            "x402_payment.settled");
  }

  @Test
  void aPastTrialBalanceEqualsTheJournalAndNeverChanges() {
    FIRST_READ.forEach(
        (at, first) -> {
          assertThat(Month.lines(admin, at.toString()))
              .as("at " + at)
              .isNotEmpty()
              .isEqualTo(first);
          assertThat(Month.journalSums(admin, at.toString())).as("to " + at).isEqualTo(first);
        });
  }

  @Test
  void feesSumToRevenue() {
    BooksCheck.assertReportsAgree(site);
    site.assertBalanced();
  }

  @Test
  void aCopyKeptFromEventsEqualsTheApi() {
    assertThat(differences(admin, mirror -> mirror.differencesForAdmin(admin))).isEmpty();
  }

  @Test
  void eachMembersCopyEqualsItsOwnLists() {
    for (Member member : MEMBERS) {
      assertThat(differences(member.api(), mirror -> mirror.differencesForMember(member.api())))
          .isEmpty();
    }
  }

  @Test
  void noEventHoldsAPrivateField() {
    assertThat(admin.list("/v1/events"))
        .extracting(JsonObject::encode)
        .noneMatch(event -> SECRETS.stream().anyMatch(event::contains));
  }

  /** Reads again if a background job made an event meanwhile. */
  private static Map<String, String> differences(
      Client reader, Function<Mirror, Map<String, String>> comparison) {
    List<Map<String, String>> found = new ArrayList<>();
    Wait.until(
        () -> {
          String head = admin.get("/v1/events?order=desc&limit=1").body();
          found.add(0, comparison.apply(new Mirror(reader.list("/v1/events"), new Random(SEED))));
          assertThat(admin.get("/v1/events?order=desc&limit=1").body()).isEqualTo(head);
        });
    return found.get(0);
  }

  private static void addEndpoint(Origin origin) {
    Client owner = MEMBERS.get(0).api();
    JsonObject endpoint =
        owner
            .post(
                "/v1/webhook-endpoints",
                "url",
                origin.url(),
                "event_types",
                List.of("paywall.deleted"),
                "headers",
                JsonObject.of("X-Token", UnmodelledMoves.PRIVATE))
            .created();
    SECRETS.add(endpoint.getString("secret"));
    SECRETS.add(
        owner
            .post("/v1/webhook-endpoints/" + endpoint.getString("id") + "/rotate-secret")
            .ok()
            .getString("secret"));
  }

  /** Last, since it stops the asset for a while, which no model expects. */
  private static void sweepAndLoseSome() {
    Member loser = site.memberWith("100", "USDC");
    Wallet cold = site.wallet().activate();
    Wallet outsider = site.wallet().activate();
    admin
        .put(
            "/v1/assets/USDC/custody",
            "cold_account",
            cold.address(),
            "hot_max",
            "50",
            "hot_target",
            "50")
        .ok();
    site.until(() -> assertThat(cold.balance("USDC").isZero()).isFalse());
    cold.apply(cold.payment(outsider.address(), "USDC", "4"));
    site.until(
        () -> {
          assertThat(admin.list("/v1/events?type=asset.stopped")).isNotEmpty();
          assertThat(admin.list("/v1/custody/debits")).isNotEmpty();
        });
    String hash = admin.list("/v1/custody/debits").get(0).getString("tx_hash");
    admin.post("/v1/custody/debits/explain", "note", "Lost", "tx_hash", hash).ok();
    admin
        .post(
            "/v1/custody/write-downs",
            "account",
            loser.id(),
            "asset",
            "USDC",
            "amount",
            "4",
            "reason",
            "Lost")
        .created();
  }

  private static void remember(Instant at) {
    FIRST_READ.put(at, Month.lines(admin, at.toString()));
  }

  private static Instant between(Instant from, Instant to, Random random) {
    return from.plusMillis(
        (long) (random.nextDouble() * (to.toEpochMilli() - from.toEpochMilli())));
  }

  private static Instant now() {
    return Instant.parse(Month.now(site));
  }
}
