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

/** The {@code /sandbox} routes: the simulated network's RPC, its faucet and closing ledgers. */
final class SandboxRoutes implements Routes {
  private static final int MAX_LEDGERS = 1_000_000;

  /** Below the network's retention window, so that the gateway's cursor is never pruned. */
  private static final int LEDGERS_AT_ONCE = 100_000;

  private static final long MAX_SECONDS = 10L * 366 * 86_400;
  private static final Duration APPLY_TIMEOUT = Duration.ofSeconds(100);

  private final SharedServices services;
  private final SandboxNode node;
  private final AssetStore assets;

  SandboxRoutes(SharedServices services, SandboxNode node) {
    this.services = services;
    this.node = node;
    this.assets = new AssetStore(services.database());
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getSandbox", this::describe);
    handlers.on(
        "sandboxRpc",
        call ->
            node.rpc(call.bytes().toString())
                .map(response -> Reply.json(200, Buffer.buffer(response))));
    handlers.on("sandboxFund", this::fund);
    handlers.on("sandboxCloseLedgers", this::closeAndApply);
  }

  Future<Long> close(int count, long seconds) {
    return node.run(network -> withApiErrors(() -> network.closeLedgers(count, seconds)))
        .onSuccess(sequence -> LedgerVerticle.POLL_NOW.raiseLocally(services.bus()));
  }

  private Future<Reply> describe(Call call) {
    return assets
        .all()
        .map(
            listed ->
                Reply.ok(
                    new Json()
                        .put("passphrase", services.custody().network().passphrase())
                        .put("rpc_url", services.publicUrl().of(call) + "/sandbox/rpc")
                        .put("custody_account", services.custody().account())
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
                        withApiErrors(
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
                services
                    .ticks()
                    .applied(sequence, APPLY_TIMEOUT)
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

  /** Converts the network's exceptions to API errors. Their messages already name the field. */
  private static <T> T withApiErrors(Supplier<T> step) {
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
