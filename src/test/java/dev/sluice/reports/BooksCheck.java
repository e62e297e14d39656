package dev.sluice.reports;

import static dev.sluice.reports.Month.amount;
import static dev.sluice.reports.Month.objects;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Checks that the reports of an idle installation agree with each other, over its whole history.
 */
public final class BooksCheck {
  private BooksCheck() {}

  public static void assertReportsAgree(Installation site) {
    Client admin = site.admin();
    String now = Month.now(site);
    assertThat(Month.journalSums(admin, now)).isNotEmpty().isEqualTo(Month.lines(admin, now));

    Map<String, BigDecimal> borne = new TreeMap<>();
    for (JsonObject account : admin.list("/v1/accounts")) {
      JsonObject report =
          admin.get("/v1/accounts/" + account.getString("id") + "/report?to=" + now).ok();
      objects(report, "assets").forEach(asset -> addFees(borne, asset));
      for (JsonObject line : objects(report, "streams")) {
        JsonObject stream = admin.get("/v1/streams/" + line.getString("stream")).ok();
        assertThat(amount(line, "claimed")).isEqualTo(amount(stream, "claimed"));
        assertThat(amount(line, "claimable")).isEqualTo(amount(stream, "claimable"));
      }
    }
    Map<String, BigDecimal> earned = new TreeMap<>();
    objects(admin.get("/v1/revenue?to=" + now).ok(), "assets")
        .forEach(asset -> addFees(earned, asset));
    assertThat(borne).isNotEmpty().isEqualTo(earned);
    assertThat(admin.list("/v1/network-fees").stream().map(fee -> fee.getString("tx_hash")))
        .containsAll(
            admin.list("/v1/withdrawals?status=confirmed").stream()
                .map(payout -> payout.getString("tx_hash"))
                .filter(Objects::nonNull)
                .toList());
  }

  private static void addFees(Map<String, BigDecimal> totals, JsonObject asset) {
    if (amount(asset, "fees").signum() != 0) {
      totals.merge(asset.getString("asset"), amount(asset, "fees"), BigDecimal::add);
    }
  }
}
