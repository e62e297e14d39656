package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.payouts.WaysOut.Kind;
import dev.sluice.payouts.WaysOut.Way;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.Tag;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import dev.sluice.x402.Purchase;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stellar.sdk.BumpSequenceOperation;
import org.stellar.sdk.Memo;

/** Crosses every way out with every control, set before the payout is queued and after. */
class ControlMatrixTest {
  private static final Sandbox site = new Sandbox("SLUICE_NETWORK", "testnet");
  private static final Set<Kind> EVERY_KIND = EnumSet.allOf(Kind.class);
  private static final Set<Kind> OWNED = EnumSet.of(Kind.OWNER_TO_ADDRESS, Kind.OWNER_TO_SELF);
  private static final Set<Kind> TO_ADDRESS =
      EnumSet.of(Kind.OWNER_TO_ADDRESS, Kind.OPERATOR_TO_ADDRESS);

  private final Client admin = site.admin();
  private final List<Runnable> lifts = new ArrayList<>();

  /** Each control, with the code that it gives and the ways out that it stops. */
  @SuppressWarnings("ImmutableEnumChecker")
  enum Control {
    PAUSE("paused", EVERY_KIND),
    OWNER_BLOCKED("account_blocked", OWNED),
    OWNERS_G_ADDRESS_BLOCKED("account_blocked", OWNED),
    OWNER_DISABLED("account_disabled", OWNED),
    OWNER_NOT_ALLOWED("account_not_allowed", OWNED),
    OWNER_WITHOUT_KYC("kyc_required", OWNED),
    DESTINATION_BLOCKED("destination_blocked", TO_ADDRESS),
    DESTINATIONS_M_ADDRESS_BLOCKED("destination_blocked", TO_ADDRESS),
    ASSET_DISABLED("", Set.of()),
    ASSET_STOPPED("asset_stopped", EVERY_KIND),
    RESTORE_HOLD("payouts_held", EVERY_KIND),
    UNEXPLAINED_DEBIT("unexplained_debit", EVERY_KIND);

    final String code;
    final Set<Kind> stops;

    Control(String code, Set<Kind> stops) {
      this.code = code;
      this.stops = stops;
    }

    /** Under a hold on signing, a request is accepted and its payout waits. */
    boolean rejectsRequests() {
      return this != RESTORE_HOLD && this != UNEXPLAINED_DEBIT;
    }
  }

  @BeforeAll
  static void earnFees() {
    site.admin().patch("/v1/settings", "payment_fee_bps", 100).ok();
  }

  @AfterEach
  void audit() {
    lift();
    setChannelsBusy(false);
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @ParameterizedTest
  @EnumSource
  void aControlSetBeforehandRejectsTheRequestOrHoldsItsPayout(Control control) {
    WaysOut ways = new WaysOut(site);
    impose(control, ways.owners, ways.bystanders, ways.recipient);
    if (!control.rejectsRequests()) {
      assertHeldUntilLifted(control, ways, queueAll(ways));
      return;
    }

    Map<String, String> expected = new TreeMap<>();
    Map<String, String> actual = new TreeMap<>();
    for (Way way : ways.all) {
      Set<String> before = everQueued();
      Optional<Answer> response = way.start().get();
      Optional<String> payout =
          everQueued().stream().filter(path -> !before.contains(path)).findAny();
      boolean stopped = control.stops.contains(way.kind());
      expected.put(way.name(), stopped ? "no payout" : "confirmed");
      actual.put(
          way.name(),
          payout
              .map(path -> site.closeLedgersUntil(path, "confirmed").getString("status"))
              .orElse("no payout"));
      // A disabled account's key no longer works at all.
      if (stopped
          && response.isPresent()
          && !(control == Control.OWNER_DISABLED && response.get().status() == 401)) {
        assertThat(response.get().json().getString("code")).as(way.name()).isEqualTo(control.code);
      }
    }

    assertThat(actual).isEqualTo(expected);
    endSchedules(ways);
  }

  @ParameterizedTest
  @EnumSource
  void aControlSetAfterQueueingHoldsThePayoutUntilItIsLifted(Control control) {
    WaysOut ways = new WaysOut(site);
    setChannelsBusy(true);
    Map<Way, String> payouts = queueAll(ways);

    impose(control, ways.owners, ways.bystanders, ways.recipient);
    setChannelsBusy(false);

    assertHeldUntilLifted(control, ways, payouts);
  }

  /** Gives the path of each way's payout. */
  private static Map<Way, String> queueAll(WaysOut ways) {
    Map<Way, String> payouts = new LinkedHashMap<>();
    for (Way way : ways.all) {
      Set<String> before = everQueued();
      way.start()
          .get()
          .ifPresent(
              response -> assertThat(response.status()).as(response.body()).isBetween(200, 201));
      List<String> made = everQueued().stream().filter(path -> !before.contains(path)).toList();
      assertThat(made).as(way.name()).hasSize(1);
      payouts.put(way, made.get(0));
    }

    return payouts;
  }

  private void assertHeldUntilLifted(Control control, WaysOut ways, Map<Way, String> payouts) {
    Map<String, String> expected = new TreeMap<>();
    payouts.forEach(
        (way, path) ->
            expected.put(
                way.name(),
                control.stops.contains(way.kind()) ? "queued " + control.code : "confirmed null"));
    Wait.until(
        () -> {
          site.ledgers(1);
          assertThat(states(payouts)).isEqualTo(expected);
        });
    site.ledgers(3);
    assertThat(states(payouts)).isEqualTo(expected);
    assertThat(admin.list("/v1/withdrawals?waiting=true"))
        .hasSize((int) ways.all.stream().filter(way -> control.stops.contains(way.kind())).count());

    lift();
    Amount sent = Amount.ZERO;
    for (Map.Entry<Way, String> payout : payouts.entrySet()) {
      Amount amount =
          Amount.parse(site.closeLedgersUntil(payout.getValue(), "confirmed").getString("amount"));
      sent = payout.getKey().kind() == Kind.OWNER_TO_SELF ? sent : sent.plus(amount);
    }
    assertThat(ways.recipient.balance("USDC")).isEqualTo(sent.plus(Amount.parse("1")));
    endSchedules(ways);
  }

  /** An x402 transfer has no memo, and cannot wait: its payer is on the line. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "DESTINATIONS_M_ADDRESS_BLOCKED")
  void anX402TransferIsRejectedBeforeQueueingAndFailsAfter(Control control) {
    Wallet payer = site.wallet();
    Wallet seller = site.wallet();
    site.fund(payer.address(), "USDC", "5");
    site.fund(seller.address(), "USDC", "1");
    site.ledgers(1);
    Wallet wallet = site.wallet();
    Member opened =
        site.member("address", new Address(wallet.address()).withTag(new Tag(7)).text());
    Member server = new Member(opened.opened(), opened.api(), wallet);
    String transfers = "/v1/x402-payments?account=" + server.id();
    setChannelsBusy(true);
    CompletableFuture<Answer> first =
        CompletableFuture.supplyAsync(() -> settle(server, payer, seller));
    Wait.until(() -> assertThat(admin.list(transfers + "&status=queued")).hasSize(1));

    impose(control, List.of(server), List.of(), seller);
    setChannelsBusy(false);
    Wait.until(
        () -> {
          site.ledgers(1);
          assertThat(first).isDone();
        });

    // It spends none of custody's assets, so a shortfall does not concern it.
    boolean stopped =
        control.stops.contains(Kind.OWNER_TO_ADDRESS) && control != Control.ASSET_STOPPED;
    assertThat(first.join().ok().getBoolean("success")).isEqualTo(!stopped);
    if (stopped) {
      assertThat(admin.list(transfers).get(0).getString("failure_code")).isEqualTo(control.code);
      assertThat(settle(server, payer, seller).json().getString("code"))
          .isEqualTo(control == Control.OWNER_DISABLED ? "unauthorized" : control.code);
    }
    assertThat(seller.balance("USDC")).isEqualTo(Amount.parse(stopped ? "1" : "2"));
  }

  private void impose(
      Control control, List<Member> owners, List<Member> bystanders, Wallet recipient) {
    switch (control) {
      case PAUSE -> turnOn("/v1/settings", "paused");
      case OWNER_BLOCKED ->
          owners.forEach(owner -> turnOn("/v1/accounts/" + owner.id(), "blocked"));
      case OWNERS_G_ADDRESS_BLOCKED -> owners.forEach(owner -> block(owner.wallet().address()));
      case OWNER_DISABLED ->
          owners.forEach(owner -> turnOn("/v1/accounts/" + owner.id(), "disabled"));
      case OWNER_NOT_ALLOWED -> {
        bystanders.forEach(
            member -> admin.patch("/v1/accounts/" + member.id(), "allowed", true).ok());
        turnOn("/v1/settings", "allow_list_only");
      }
      case OWNER_WITHOUT_KYC -> {
        bystanders.forEach(
            member -> admin.patch("/v1/accounts/" + member.id(), "kyc_status", "approved").ok());
        turnOn("/v1/settings", "kyc_required");
      }
      case DESTINATION_BLOCKED -> block(recipient.address());
      case DESTINATIONS_M_ADDRESS_BLOCKED ->
          block(new Address(recipient.address()).withTag(Tag.parse(WaysOut.MEMO)).text());
      case ASSET_STOPPED -> {
        owe(1, true);
        lifts.add(() -> owe(-1, false));
      }
      case RESTORE_HOLD -> {
        site.sql("update payout_hold set since = now(), evidence = 'A test'");
        lifts.add(() -> admin.delete("/v1/payouts/hold").ok());
      }
      case UNEXPLAINED_DEBIT -> {
        String hash =
            site.custody().send(Memo.none(), new BumpSequenceOperation.Builder(0).build());
        Wait.until(
            () -> {
              site.ledgers(1);
              assertThat(admin.list("/v1/custody/debits?status=unexplained")).isNotEmpty();
            });
        site.sql("update asset set opening_stroops = opening_stroops - 100 where asset = 'native'");
        lifts.add(
            () -> admin.post("/v1/custody/debits/explain", "tx_hash", hash, "note", "A test").ok());
      }
      case ASSET_DISABLED -> {
        admin.patch("/v1/assets/USDC", "enabled", false).ok();
        lifts.add(() -> admin.patch("/v1/assets/USDC", "enabled", true).ok());
      }
    }
  }

  /** Opens or closes a gap in USDC. The sandbox's issuer cannot claw back, so the debt moves. */
  private static void owe(long stroops, boolean stops) {
    site.sql("insert into owed_change values (?, ?)", site.asset("USDC").toString(), stroops);
    Wait.until(
        () -> {
          site.ledgers(1);
          assertThat(site.sql("select 1 from asset where stopped")).hasSize(stops ? 1 : 0);
        });
  }

  private void block(String address) {
    turnOn("/v1/accounts/" + site.member("address", address).id(), "blocked");
  }

  private void turnOn(String path, String flag) {
    admin.patch(path, flag, true).ok();
    lifts.add(() -> admin.patch(path, flag, false).ok());
  }

  private void lift() {
    lifts.forEach(Runnable::run);
    lifts.clear();
  }

  /** What a control stopped would otherwise run in the middle of a later case. */
  private void endSchedules(WaysOut ways) {
    lift();
    for (Member owner : ways.owners) {
      owner.api().delete("/v1/settlement-schedules/USDC");
      owner
          .api()
          .list("/v1/streams")
          .forEach(
              stream ->
                  owner.api().delete("/v1/streams/" + stream.getString("id") + "/auto-claim"));
      owner
          .api()
          .list("/v1/approvals?status=pending")
          .forEach(
              approval ->
                  owner.api().post("/v1/approvals/" + approval.getString("id") + "/cancel").ok());
    }
  }

  /** Keeps payouts in the queue, as other people's transactions would. */
  private static void setChannelsBusy(boolean busy) {
    Wait.until(() -> assertThat(site.sql("select 1 from channel")).isNotEmpty());
    site.sql(
        "update channel set leased = ? or exists (select from payout_attempt where channel = address and state = 'open')",
        busy);
  }

  /** Every payout that has been queued at some time. */
  private static Set<String> everQueued() {
    return Set.copyOf(
        site.sql(
            "select '/v1/withdrawals/' || id from payout where status not in ('awaiting_approval', 'failed')"));
  }

  private Map<String, String> states(Map<Way, String> payouts) {
    Map<String, String> states = new TreeMap<>();
    payouts.forEach(
        (way, path) -> {
          JsonObject payout = admin.get(path).ok();
          states.put(
              way.name(), payout.getString("status") + " " + payout.getString("waiting_reason"));
        });
    return states;
  }

  private static Answer settle(Member server, Wallet payer, Wallet seller) {
    JsonObject requirements =
        Client.object(
            "scheme",
            "exact",
            "network",
            "stellar:testnet",
            "amount",
            "10000000",
            "asset",
            Network.TESTNET.contractId(site.asset("USDC")),
            "payTo",
            seller.address(),
            "maxTimeoutSeconds",
            600,
            "extra",
            JsonObject.of("areFeesSponsored", true));
    JsonObject payload =
        Buffer.buffer(Base64.getDecoder().decode(new Purchase(payer, requirements).header()))
            .toJsonObject();
    return server
        .api()
        .post(
            "/x402/settle",
            "x402Version",
            2,
            "paymentPayload",
            payload,
            "paymentRequirements",
            requirements);
  }
}
