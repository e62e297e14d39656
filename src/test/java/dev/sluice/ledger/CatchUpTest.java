package dev.sluice.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CatchUpTest {
  private static final int LONGEST_SCAN = 300;

  @Test
  void aNodeThatCannotFinishLongScansIsReadInShorterOnes() {
    try (Rig site = new Rig(0, "SLUICE_EVENTS_PAGE_SIZE", "2", "SLUICE_RPC_TIMEOUT_MS", "1500")) {
      Member member = site.member();
      site.stop();
      // Pages end inside these ledgers, where a node takes no end with the cursor.
      for (int payments : List.of(5, 1, 2)) {
        IntStream.range(0, payments)
            .forEach(index -> site.fund(member.depositAddress(), "XLM", "1"));
        site.network().closeLedgers(1500, 1);
      }
      List<Long> scans = new CopyOnWriteArrayList<>();
      AtomicInteger failures = new AtomicInteger();
      site.node()
          .on(
              "getEvents",
              (parameters, truth) -> {
                JsonObject answer = truth.get();
                long scan =
                    scanLength(parameters, answer.getJsonObject("result").getLong("latestLedger"));
                scans.add(scan);
                if (scan <= LONGEST_SCAN) {
                  return answer;
                }
                switch (failures.incrementAndGet()) {
                  case 1 -> new CountDownLatch(1).await();
                  case 2 -> throw new FaultyNode.HttpError(504, null);
                  default -> {}
                }
                return FaultyNode.error(-32001, "request exceeded processing limit threshold");
              });

      site.start();
      Wait.until(
          () ->
              assertThat(site.anonymous().get("/v1/ledger").ok().getLong("sequence"))
                  .isGreaterThan(4500));

      assertThat(member.api().list("/v1/deposits")).hasSize(8);
      assertThat(member.balance("XLM")).isEqualTo(Amount.parse("8"));
      for (int call = 1; call <= 3; call++) {
        assertThat(scans.get(call)).isEqualTo(scans.get(call - 1) / 2);
      }
      assertThat(scans.subList(5, scans.size()))
          .as("it tries longer scans again")
          .anyMatch(scan -> scan > LONGEST_SCAN);
    }
  }

  @Test
  void aLedgerWithMoreEventsThanTheNodesLargestPageIsReadByCursor() {
    try (Rig site = new Rig(0, "SLUICE_EVENTS_PAGE_SIZE", "2")) {
      Member member = site.member();
      site.stop();
      IntStream.range(0, 5).forEach(index -> site.fund(member.depositAddress(), "XLM", "1"));
      site.network().closeLedgers(11_000, 1);
      site.node()
          .on(
              "getEvents",
              (parameters, truth) ->
                  parameters.getJsonObject("pagination").getInteger("limit") > 2
                      ? FaultyNode.error(-32602, "limit must not exceed 2")
                      : truth.get());

      site.start();
      site.ledgers(1);

      assertThat(member.balance("XLM")).isEqualTo(Amount.parse("5"));
    }
  }

  private static long scanLength(JsonObject parameters, long latest) {
    String cursor = parameters.getJsonObject("pagination").getString("cursor");
    long start =
        cursor == null
            ? parameters.getLong("startLedger")
            : Long.parseLong(cursor.substring(0, 19)) >>> 32;
    return Math.min(latest + 1, parameters.getLong("endLedger", Long.MAX_VALUE)) - start;
  }
}
