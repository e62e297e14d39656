package dev.sluice.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Transfers, one at a time, beside the end of 100 large settlements that share one transaction. */
final class Settlements {
  private static final int MERCHANTS = 100;
  private static final int PAYMENTS_EACH = 200;
  private static final JsonObject METADATA = JsonObject.of("note", "x".repeat(3000));

  private Settlements() {}

  static void run() {
    try (Stand stand = new Stand(1024, 0)) {
      List<Stand.User> merchants = stand.users(MERCHANTS);
      merchants.forEach(merchant -> sell(stand, merchant));
      String wallet = org.stellar.sdk.KeyPair.random().getAccountId();
      stand.pump(List.of(Stand.fund(wallet, "1")));
      stand.ledgers(1);
      Client payer = new Client(stand.url()).withKey(stand.users(1).get(0).key());
      Runnable transfer =
          () ->
              payer
                  .post(
                      "/v1/transfers",
                      "to",
                      merchants.get(0).id(),
                      "asset",
                      "XLM",
                      "amount",
                      "0.01")
                  .created();
      IntStream.range(0, 200).forEach(warmUp -> transfer.run());

      stand.pump(
          merchants.stream()
              .map(
                  merchant ->
                      Request.post(
                          merchant.key(), "/v1/settlements", "asset", "XLM", "destination", wallet))
              .toList());
      CompletableFuture<Double> settling =
          CompletableFuture.supplyAsync(() -> Bench.seconds(() -> settle(stand)));
      double longest = 0;
      while (!settling.isDone()) {
        longest = Math.max(longest, Bench.seconds(transfer));
      }

      Bench.report(
          "100 settlements of 200 payments of 3 KB",
          String.format(
              Locale.ROOT,
              "%.1f s, at most %d in a transaction; longest transfer beside them %.0f ms",
              settling.join(),
              stand.count("select count(*) from payout group by tx_hash order by 1 desc limit 1"),
              longest * 1000));
    }
  }

  private static void sell(Stand stand, Stand.User merchant) {
    Request payment =
        Request.post(
            merchant.key(), "/v1/payments", "asset", "XLM", "amount", "1", "metadata", METADATA);
    stand.pump(
        stand.pump(Collections.nCopies(PAYMENTS_EACH, payment)).stream()
            .map(
                created ->
                    Stand.fund(
                        created.toJsonObject().getJsonObject("deposit").getString("address"), "1"))
            .toList());
    stand.ledgers(1);
  }

  private static void settle(Stand stand) {
    Wait.until(
        () -> {
          stand.ledgers(1);
          assertThat(stand.count("select count(*) from settlement where status = 'completed'"))
              .isEqualTo(MERCHANTS);
        });
  }
}
