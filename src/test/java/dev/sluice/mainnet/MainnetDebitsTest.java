package dev.sluice.mainnet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.CustodyDebit;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.EventPage;
import dev.sluice.stellar.Network;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.NodeClient;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainnetDebitsTest {
  private static final Asset USDC = Asset.of(Recording.USDC);

  /**
   * The accounts have, in turn, a debit of zero, payments to itself, and failed transactions with
   * fee refunds.
   */
  @ParameterizedTest
  @CsvSource({
    "GAUA7XL5K54CC2DDGP77FJ2YBHRJLT36CPZDXWPM6MP7MANOGG77PNJU, 1000, 70, 94, 22600, 14810000000",
    "GBTEZE3JLLRBS5NFXRPQU675AFLC3L7P2CXDOIM4333AUNCZ2NUA2EKV, 7, 30, 10, 4329242, 453541",
    "GBY4ESK4RD47RKBJW5OZ5V5X5P4LKTIQA5LFE5AMEQ47PNRSCDBUQWV6, 1, 0, 20, 16553030, 0"
  })
  void boundedRangesGiveEachRecordedDebitOnce(
      String custody, int pageSize, int transfers, int fees, long xlmStroops, long usdcStroops) {
    ReplayNode replay = new ReplayNode();
    replay.reveal(Recording.LAST_LEDGER);
    List<CustodyDebit> debits = new ArrayList<>();
    try (NodeClient client = new NodeClient(replay, Network.PUBLIC)) {
      EventCursor cursor = EventCursor.endOf(Recording.FIRST_LEDGER - 1);
      while (cursor.completeLedger() < Recording.LAST_LEDGER) {
        EventPage page =
            client
                .rpc()
                .paymentsBefore(
                    cursor.completeLedger() + 4,
                    new Address(custody),
                    List.of(Asset.NATIVE, USDC),
                    cursor,
                    pageSize)
                .await();
        assertThat(page.follows(cursor)).isTrue();
        assertThat(page.debits().size() + page.payments().size()).isLessThanOrEqualTo(pageSize);
        debits.addAll(page.debits());
        cursor = page.cursor();
      }
    }

    assertThat(debits).hasSize(transfers + fees);
    assertThat(debits).filteredOn(debit -> debit.kind() == CustodyDebit.Kind.FEE).hasSize(fees);
    assertThat(total(debits, Asset.NATIVE)).isEqualTo(xlmStroops);
    assertThat(total(debits, USDC)).isEqualTo(usdcStroops);
  }

  @Test
  void everyRecordedFeeBumpGivesTheInnerHashThatTheReferenceDecoderReads() {
    List<JsonObject> bumps =
        Recording.lines("transactions.jsonl.gz").stream()
            .filter(line -> line.getBoolean("feeBump"))
            .toList();
    assertThat(bumps).extracting(bump -> bump.getString("status")).contains("SUCCESS", "FAILED");
    try (NodeClient client = new NodeClient(new ReplayNode(), Network.PUBLIC)) {
      for (JsonObject bump : bumps) {
        client.node().on("getTransaction", (parameters, truth) -> FaultyNode.result(bump));
        JsonObject pair =
            (JsonObject)
                bump.getJsonObject("resultJson")
                    .getJsonObject("result")
                    .iterator()
                    .next()
                    .getValue();

        assertThat(client.rpc().innerHash(bump.getString("txHash")).await())
            .contains(pair.getString("transaction_hash"));
      }
    }
  }

  private static long total(List<CustodyDebit> debits, Asset asset) {
    return debits.stream()
        .filter(debit -> debit.asset().equals(asset))
        .mapToLong(debit -> debit.amount().stroops())
        .sum();
  }
}
