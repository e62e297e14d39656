package dev.sluice.batches;

import static dev.sluice.batches.Payroll.transfers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.money.Amount;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Each test pauses a batch after its first chunk, and checks the effect of a change during the
 * pause.
 */
class InterruptionTest {
  private static final Rig SITE = new Rig(0, "SLUICE_STALE_SECONDS", "3");

  private final Payroll payroll = Payroll.of(SITE, "2000");
  private final Member payer = payroll.payer();
  private final Member payee = SITE.member();

  @BeforeAll
  static void installThePause() {
    new Payroll(SITE, SITE.member()).pauseAfterFirstChunk();
  }

  @AfterAll
  static void theBooksBalance() {
    try (SITE) {
      SITE.assertBalanced();
    }
  }

  @Test
  void afterARestartTwoReplicasRunEachRowOnce() {
    String path = held("transfers", transfers(2000, row -> payee.id()));
    SITE.stop();
    SITE.start();
    Gateway replica = SITE.replica();
    payroll.unpause();
    assertThat(payroll.await(path, "status", "completed").getInteger("succeeded")).isEqualTo(2000);
    assertThat(payer.api().at(replica.url()).get(path).ok().getString("waiting_for")).isNull();
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("2000"));
    assertThat(
            SITE.sql(
                "select count(distinct description) from transfer where recipient = ?", payee.id()))
        .containsExactly("2000");
  }

  @Test
  void cancellingKeepsWhatIsDoneAndRunsNoMore() {
    String path = held("transfers", transfers(450, row -> payee.id()));
    assertThat(payer.api().list(path + "/rows?status=pending")).hasSize(250);
    JsonObject cancelled = payer.api().post(path + "/cancel").ok();
    assertThat(cancelled.getMap()).containsEntry("succeeded", 200).containsEntry("cancelled", 250);
    payroll.unpause();
    // Batches run round-robin, so once a later batch completes, this one has had its chance to run.
    payroll.run("transfers", transfers(1, row -> payee.id()));
    payroll.unpause();
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("201"));
    assertThat(payer.api().list(path + "/rows?status=cancelled")).hasSize(250);
    assertThat(payer.api().list(path + "/rows?status=pending")).isEmpty();
  }

  @Test
  void anUnreadableBatchDoesNotHoldUpLaterOnes() {
    String path = held("transfers", transfers(201, row -> payee.id()));
    String id = path.substring(path.lastIndexOf('/') + 1);
    SITE.sql("update batch set kind = 'damaged' where id = ?", id);
    payroll.unpause();

    payroll.run("transfers", transfers(1, row -> payee.id()));
    payroll.unpause();
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("201"));

    SITE.sql("update batch set kind = 'transfers' where id = ?", id);
    payroll.await(path, "status", "completed");
  }

  @Test
  void aRowThatHasGoneBadSinceFailsAlone() {
    Member unlucky = SITE.member();
    String path =
        held("transfers", transfers(1200, row -> (row % 200 == 7 ? unlucky : payee).id()));
    SITE.admin().patch("/v1/accounts/" + unlucky.id(), "blocked", true).ok();
    payroll.unpause();
    assertThat(payroll.await(path, "status", "completed").getInteger("failed")).isEqualTo(5);
    assertThat(payer.api().list(path + "/rows?status=failed"))
        .extracting(row -> row.getInteger("line") + " " + row.getString("code"))
        .isEqualTo(
            IntStream.of(209, 409, 609, 809, 1009)
                .mapToObj(line -> line + " account_blocked")
                .toList());
    assertThat(payroll.read(path + "/rows?status=failed&limit=3").getString("next_cursor"))
        .isEqualTo("609");
    assertThat(payer.balance("XLM")).isEqualTo(Amount.parse("805"));
  }

  @Test
  void streamsWaitThroughAStaleLedger() {
    Wait.until(() -> assertThat(isStale()).isFalse());
    String path =
        held(
            "streams",
            "recipient,asset,deposit,rate_per_ledger\n"
                + (payee.id() + ",XLM,1,0.0001\n").repeat(210));
    SITE.node().on("getHealth", (parameters, truth) -> FaultyNode.error(-32603, "down"));
    Wait.until(() -> assertThat(isStale()).isTrue());
    payroll.unpause();
    assertThat(payroll.await(path, "waiting_for", "ledger_stale").getInteger("pending"))
        .isEqualTo(10);
    SITE.node().heal();
    assertThat(payroll.await(path, "status", "completed").getInteger("succeeded")).isEqualTo(210);
  }

  private String held(String kind, String file) {
    String path = payroll.start(kind, file);
    assertThat(payroll.await(path, "waiting_for", "paused").getInteger("succeeded")).isEqualTo(200);
    assertThat(SITE.admin().list("/v1/events?type=batch.updated"))
        .map(event -> event.getJsonObject("data"))
        .filteredOn(batch -> path.endsWith(batch.getString("id")))
        .map(batch -> batch.getString("waiting_for"))
        .containsExactly(null, "paused");
    return path;
  }

  private static boolean isStale() {
    return SITE.anonymous().get("/v1/ledger").ok().getBoolean("stale");
  }
}
