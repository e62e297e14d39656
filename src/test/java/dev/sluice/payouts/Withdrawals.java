package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.Set;

/** Steps that the payout tests share. */
final class Withdrawals {
  private Withdrawals() {}

  /** Requests a withdrawal and gives its path. {@code more} are added to the request. */
  @CanIgnoreReturnValue
  static String request(Member member, String asset, String amount, Object... more) {
    String body = Client.object(more).put("asset", asset).put("amount", amount).encode();
    return "/v1/withdrawals/"
        + member.api().send("POST", "/v1/withdrawals", body).created().getString("id");
  }

  /** Waits until the node has taken a transaction that is not in a ledger yet. */
  static void awaitTransactionInFlight(Rig site) {
    Wait.until(
        () ->
            assertThat(site.sql("select hash from payout_attempt where state = 'open'"))
                .anyMatch(
                    hash -> status(site, hash).equals("NOT_FOUND") && isQueuedOnNode(site, hash)));
  }

  private static String status(Rig site, String hash) {
    return site.rpc("getTransaction", JsonObject.of("hash", hash)).getString("status");
  }

  /** Sending the stored bytes is always safe, and leaves them queued whoever sent them first. */
  private static boolean isQueuedOnNode(Rig site, String hash) {
    String envelope = site.sql("select envelope from payout_attempt where hash = ?", hash).get(0);
    return Set.of("PENDING", "DUPLICATE")
        .contains(
            site.rpc("sendTransaction", JsonObject.of("transaction", envelope))
                .getString("status"));
  }
}
