package dev.sluice.paywall;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Json;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Tag;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A merchant's API with a price for each route. Callers pay the M address of its tag, so the
 * Stellar ledger alone shows which merchant a payment belongs to.
 *
 * @param secretNumber how many times its secret has been replaced
 * @param masterKeyNumber which of the database's master keys the secret is derived from
 */
record Paywall(
    String id,
    String account,
    Tag tag,
    Setup setup,
    Status status,
    long secretNumber,
    int masterKeyNumber,
    Instant createdAt,
    long version) {
  static final String PREFIX = "pw";

  /** The settings that the merchant chooses. */
  record Setup(@Nullable String name, URI upstream, PriceList prices) {}

  /** A deleted paywall keeps its row, so that payments still in flight reach the merchant. */
  enum Status {
    ACTIVE,
    PAUSED,
    DELETED
  }

  Paywall with(Setup next) {
    return new Paywall(
        id, account, tag, next, status, secretNumber, masterKeyNumber, createdAt, version + 1);
  }

  Paywall with(Status next) {
    return new Paywall(
        id, account, tag, setup, next, secretNumber, masterKeyNumber, createdAt, version + 1);
  }

  Paywall withNewSecret(MasterKey key) {
    return new Paywall(
        id,
        account,
        tag,
        setup,
        status,
        secretNumber + 1,
        key.numberInUse(),
        createdAt,
        version + 1);
  }

  /**
   * The secret that proves to the upstream that a call came through the paywall. It is derived from
   * the master key, and never stored.
   */
  String secret(MasterKey masterKey) {
    return "pws_"
        + HexFormat.of()
            .formatHex(
                masterKey.numbered(masterKeyNumber).derive("paywall " + id + " " + secretNumber));
  }

  /** The paywall's path on the gateway. */
  String path() {

    return "/paywall/" + id;
  }

  Address payTo(Custody custody) {
    return custody.account().withTag(tag);
  }

  JsonObject toJson(Custody custody, URI gateway) {
    return new Json()
        .put("id", id)
        .put("account", account)
        .put("name", setup.name())
        .put("url", gateway + path())
        .put("upstream_url", setup.upstream())
        .put("pay_to", payTo(custody))
        .put("prices", setup.prices().toJson())
        .put("status", status)
        .put("created_at", createdAt)
        .put("version", version)
        .done();
  }
}
