package dev.sluice.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.database.UnreadableRow;
import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredJsonTest {
  private static Sandbox site;

  @BeforeAll
  static void start() {
    site = new Sandbox();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private final Member sender = site.memberWith("100", "USDC");
  private final Member agent = site.member();

  static Stream<String> numbersThatGrowWhenEncoded() {
    return Stream.of(
        "9".repeat(98) + "e9",
        "-" + "9".repeat(98) + "e-9",
        "9".repeat(98) + "e-99",
        "100e2147483646",
        "1e-2147483647");
  }

  @ParameterizedTest
  @MethodSource("numbersThatGrowWhenEncoded")
  void anAcceptedNumberReadsBackEverywhere(String number) {
    String json = "{\"n\":" + number + "}";
    String shown = "{\"n\":" + new BigDecimal(number) + "}";
    site.admin().post("/v1/agents", "account", agent.id()).created();
    Shop shop = new Shop(site);
    shop.merchant().wallet().activate();
    site.fund(shop.address(shop.charge("5")), "USDC", "5");
    site.ledgers(1);
    String body =
        "{\"agent\":\"%s\",\"currency\":\"MXN\",\"rate\":\"17\",\"beneficiary\":%s,\"metadata\":%s"
            .formatted(agent.id(), json, json);

    assertThat(shop.api().send("POST", "/v1/settlements", body + ",\"asset\":\"USDC\"}").status())
        .isEqualTo(201);
    assertThat(
            shop.api()
                .send("PUT", "/v1/settlement-schedules/USDC", body + ",\"every_seconds\":3600}")
                .status())
        .isEqualTo(200);

    assertThat(agent.api().get("/v1/remittances").body()).contains(shown);
    for (String list : List.of("/v1/settlements", "/v1/settlement-schedules", "/v1/events")) {
      assertThat(shop.api().get(list).body()).as(list).contains(shown);
    }
  }

  @Test
  void storedTextNeedNotMeetTheRulesForARequest() {
    assertThat(StrictJson.parseStored("{\"memo\":\"a\\u0000\"}").getString("memo"))
        .isEqualTo("a\0");
    assertThatThrownBy(() -> StrictJson.parseStored("{\"iban\": SECRET}"))
        .isInstanceOf(UnreadableRow.class)
        .hasMessageNotContaining("SECRET")
        .hasNoCause();
  }

  /** The first does not decode as a row; the others fail only when they are shown. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "remittance_state set history = '{'",
        "remittance_terms set metadata = '{'",
        "remittance_terms set beneficiary = beneficiary || beneficiary"
      })
  void pagingGoesPastUnreadableRowsWhichAreCountedAndNotAbsent(String damage) {
    site.admin().post("/v1/agents", "account", agent.id()).created();
    List<String> ids =
        Stream.generate(
                () ->
                    sender
                        .api()
                        .post(
                            "/v1/remittances",
                            "agent",
                            agent.id(),
                            "asset",
                            "USDC",
                            "amount",
                            "1",
                            "beneficiary",
                            JsonObject.of("name", "A"))
                        .created()
                        .getString("id"))
            .limit(7)
            .sorted(Collections.reverseOrder())
            .toList();
    double counted = unreadableRows();
    ids.subList(1, 5).forEach(id -> site.sql("update " + damage + " where id = ?", id));

    List<String> listed = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonObject page = agent.api().get("/v1/remittances?limit=2&cursor=" + cursor).ok();
      page.getJsonArray("data").forEach(item -> listed.add(((JsonObject) item).getString("id")));
      cursor = page.getString("next_cursor");
    }

    assertThat(listed).containsExactly(ids.get(0), ids.get(5), ids.get(6));
    assertThat(unreadableRows()).isGreaterThanOrEqualTo(counted + 4);
    agent.api().get("/v1/remittances/" + ids.get(1)).refused(500, "internal_error");
  }

  private static double unreadableRows() {
    return site.ops()
        .get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith("sluice_unreadable_rows_total"))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"failure_reason = 'damaged'", "metadata = '{'"})
  void aDepositToAnUnreadablePaymentIsHeldAndTheLedgerGoesOn(String damage) {
    Shop shop = new Shop(site);
    String damaged = shop.charge("5");
    String sound = shop.charge("5");
    site.fund(shop.address(damaged), "USDC", "5");
    site.fund(shop.address(sound), "USDC", "5");
    site.sql("update payment set " + damage + " where id = ?", Shop.id(damaged));

    site.ledgers(1);

    shop.expect(sound, "status", "confirmed");
    assertThat(site.admin().list("/v1/deposits?status=unmatched").get(0).getString("reason"))
        .isEqualTo("owner_unreadable");
  }

  @ParameterizedTest
  @ValueSource(strings = {"USDC", "USDC:"})
  void aPayoutWhoseAssetIsDamagedIsNotPaidInXlm(String damaged) {
    try (Sandbox own = new Sandbox()) {
      Member member = own.memberWith("10", "USDC");
      own.memberWith("10", "XLM");
      member.wallet().activate();
      Amount before = member.wallet().balance("XLM");
      own.sql(
          "create function damage() returns trigger language plpgsql as $$ begin new.asset = '%s'; return new; end $$"
              .formatted(damaged));
      own.sql(
          "create trigger damage before insert on payout for each row when (new.stroops = 50000000) execute function damage()");
      member.api().post("/v1/withdrawals", "asset", "USDC", "amount", "5").created();
      String sound =
          member
              .api()
              .post("/v1/withdrawals", "asset", "USDC", "amount", "1")
              .created()
              .getString("id");

      own.closeLedgersUntil("/v1/withdrawals/" + sound, "confirmed");

      assertThat(member.wallet().balance("XLM")).isEqualTo(before);
      assertThat(own.sql("select status from payout where stroops = 50000000"))
          .containsExactly("queued");
    }
  }

  @Test
  void anUnreadablePayoutDoesNotStopOthersFromBeingSigned() {
    sender.wallet().activate();
    site.sql(
        "create function damage() returns trigger language plpgsql as $$ begin new.memo = 'a'; new.memo_type = 'damaged'; return new; end $$");
    site.sql(
        "create trigger damage before insert on payout for each row when (new.stroops = 1) execute function damage()");
    sender.api().post("/v1/withdrawals", "asset", "USDC", "amount", "0.0000001").created();

    String sound =
        sender
            .api()
            .post("/v1/withdrawals", "asset", "USDC", "amount", "1")
            .created()
            .getString("id");

    site.closeLedgersUntil("/v1/withdrawals/" + sound, "confirmed");
    assertThat(site.sql("select status from payout where stroops = 1")).containsExactly("queued");
  }
}
