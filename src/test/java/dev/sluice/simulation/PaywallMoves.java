package dev.sluice.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import dev.sluice.x402.Purchase;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Calls to a member's paywall, paid by x402. They are in XLM, which the other models ignore. */
public final class PaywallMoves implements Moves {
  private final Simulation world;
  private final Member merchant;
  private final Wallet payer;
  private final String id;
  private long calls;

  public PaywallMoves(Simulation world, String upstreamUrl) {
    this.world = world;
    this.merchant = world.members().get(0);
    this.payer = world.site().wallet();
    world.site().fund(payer.address(), "XLM", "1000");
    world.closeLedgers(1);
    JsonObject price =
        JsonObject.of("method", "GET", "path", "/report", "asset", "XLM", "amount", "0.0000001");
    this.id =
        merchant
            .api()
            .post("/v1/paywalls", "upstream_url", upstreamUrl, "prices", List.of(price))
            .created()
            .getString("id");
  }

  @Override
  public List<Runnable> moves() {
    return List.of(this::call);
  }

  @Override
  public long held() {
    return 0;
  }

  @Override
  public void verify() {
    assertThat(merchant.balance("XLM").stroops()).isEqualTo(calls);
  }

  /** The call is answered only once a ledger has carried its payment. */
  private void call() {
    String path = "/paywall/" + id + "/report";
    Client caller = world.site().anonymous();
    JsonObject price = caller.get(path).json().getJsonArray("accepts").getJsonObject(0);
    Client paying = caller.withHeader("PAYMENT-SIGNATURE", new Purchase(payer, price).header());
    CompletableFuture<Answer> answer = CompletableFuture.supplyAsync(() -> paying.get(path));
    // Ledgers that closed while the gateway was still verifying would use up the signature's life.
    Wait.until(
        () ->
            assertThat(
                    world
                        .site()
                        .sql(
                            "select 1 from sponsored_transfer where status in ('queued', 'submitted')"))
                .isNotEmpty());
    Wait.until(
        () -> {
          world.closeLedgers(1);
          assertThat(answer).isDone();
        });
    assertThat(answer.join().status()).as(answer.join().body()).isEqualTo(200);
    calls++;
    merchant.api().patch("/v1/paywalls/" + id, "name", "After call " + calls).ok();
  }
}
