package dev.sluice.settlements;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScheduleCatchUpTest {
  @Test
  void runsMissedOverManyPagesAreMadeOnce() {
    try (Rig site = new Rig(0, "SLUICE_EVENTS_PAGE_SIZE", "2")) {
      Member merchant = site.member();
      merchant.wallet().activate();
      merchant.api().put("/v1/settlement-schedules/XLM", "every_seconds", 3600).ok();
      List<JsonObject> payments = Stream.generate(() -> charge(merchant)).limit(12).toList();
      site.stop();
      for (JsonObject payment : payments) {
        site.fund(payment.getJsonObject("deposit").getString("address"), "XLM", "5");
        site.network().closeLedgers(20, 200);
      }

      site.start();
      site.ledgers(1);

      Wait.until(() -> assertThat(merchant.api().list("/v1/settlements")).isNotEmpty());
      assertThat(merchant.api().list("/v1/settlements"))
          .extracting(settlement -> settlement.getString("amount"))
          .containsExactly("60.0000000");
    }
  }

  private static JsonObject charge(Member merchant) {
    return merchant
        .api()
        .post("/v1/payments", "asset", "XLM", "amount", "5", "expires_in_seconds", 86_400)
        .created();
  }
}
