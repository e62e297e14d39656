package dev.sluice.cli;

import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.ledger.LedgerVerticle;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Comparator;
import java.util.function.Supplier;

/** {@code /sandbox}: the stand-in network's RPC, its faucet and its clock. */
final class SandboxRoutes implements Routes {
  private static final int MAX_LEDGERS = 1_000_000;

  /** Less than the network keeps, so that the gateway's cursor stays within its history. */
  private static final int LEDGERS_AT_ONCE = 100_000;

  private static final long MAX_SECONDS = 10L * 366 * 86_400;
  private static final Duration APPLY_PATIENCE = Duration.ofSeconds(100);

  private final SharedServices core;
  private final SandboxNode node;
  private final AssetStore assets;

  SandboxRoutes(SharedServices core, SandboxNode node) {
    this.core = core;
    this.node = node;
    this.assets = new AssetStore(core.database());
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getSandbox", this::describe);
    handlers.on(
        "sandboxRpc",
        call ->
            node.rpc(call.bytes().toString())
                .map(answer -> Reply.json(200, Buffer.buffer(answer))));
    handlers.on("sandboxFund", this::fund);
    handlers.on("sandboxCloseLedgers", this::closeAndApply);
  }

  Future<Long> close(int count, long seconds) {
    return node.run(network -> refusingBadInput(() -> network.closeLedgers(count, seconds)))
        .onSuccess(sequence -> LedgerVerticle.POLL_NOW.raiseLocally(core.bus()));
  }

  private Future<Reply> describe(Call call) {
    return assets
        .all()
        .map(
            listed ->
                Reply.ok(
                    new Json()
                        .put("passphrase", core.custody().network().passphrase())
                        .put("rpc_url", core.publicUrl().of(call) + "/sandbox/rpc")
                        .put("custody_account", core.custody().account())
                        .put(
                            "assets",
                            listed.watched().stream()
                                .sorted(Comparator.comparing(Asset::issuer))
                                .toList())
                        .done()));
  }

  private Future<Reply> fund(Call call) {
    Address address = call.body().required("address", Address::parse);
    AssetName name = call.body().required("asset", AssetName::parse);
    Amount amount = call.body().amount("amount");
    return assets
        .all()
        .map(name::resolve)
        .compose(
            asset ->
                node.run(
                    network ->
                        refusingBadInput(
                            () -> {
                              network.fund(address.text(), asset, amount);
                              return new Json()
                                  .put("address", address)
                                  .put("asset", asset)
                                  .put("amount", amount);
                            })))
        .map(funded -> Reply.ok(funded.done()));
  }

  private Future<Reply> closeAndApply(Call call) {
    int count = call.body().number("count", 1, MAX_LEDGERS).orElse(1L).intValue();
    long seconds = call.body().number("seconds", 1, MAX_SECONDS).orElse(1L);
    if (count * seconds > MAX_SECONDS) {
      throw Refusal.invalid("seconds", "times count must be at most ten years");
    }
    return closeAndApply(count, seconds)
        .map(sequence -> Reply.ok(JsonObject.of("sequence", sequence)));
  }

  private Future<Long> closeAndApply(int count, long seconds) {
    int now = Math.min(count, LEDGERS_AT_ONCE);
    return close(now, seconds)
        .compose(
            sequence ->
                core.ticks()
                    .applied(sequence, APPLY_PATIENCE)
                    .recover(
                        late ->
                            Future.failedFuture(
                                Refusal.unavailable(
                                    "ledger_stale",
                                    "ledger "
                                        + sequence
                                        + " closed, but the gateway has not applied it yet")))
                    .map(sequence))
        .compose(
            sequence ->
                now == count
                    ? Future.succeededFuture(sequence)
                    : closeAndApply(count - now, seconds));
  }

  /** The network's messages begin with the name of the field. */
  private static <T> T refusingBadInput(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new Refusal(
          Refusal.Kind.BAD_REQUEST, "invalid_request", String.valueOf(e.getMessage()));
    } catch (IllegalStateException full) {
      throw Refusal.unavailable("overloaded", String.valueOf(full.getMessage()));
    }
  }
}
