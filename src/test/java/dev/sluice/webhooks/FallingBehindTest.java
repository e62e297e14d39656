package dev.sluice.webhooks;

import static dev.sluice.webhooks.Receiver.field;
import static dev.sluice.webhooks.Receiver.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.webhooks.Receiver.Hook;
import dev.sluice.webhooks.Receiver.Request;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Endpoints that fall behind the event log. */
class FallingBehindTest extends WebhookFixture {
  @Test
  void pausedEndpointsStopGettingRowsAndLoseNothing() {
    List<Hook> paused =
        Wait.all(20, thread -> pausedHooks(10)).stream().flatMap(List::stream).toList();
    Hook watcher = receiver.hook(SANDBOX.admin(), "all_accounts", true);
    watcher.post("/pause").ok();
    payAtOnce(2000);
    Member quiet = SANDBOX.member();
    Hook other = receiver.hook(quiet.api());
    Receiver.pay(payer.api(), quiet, 1);
    other.await(1);

    long most = FanOutStore.MAX_PAUSED_DELIVERIES + FanOutStore.EVENTS_PER_STEP;
    assertThat(paused).allSatisfy(hook -> assertThat(rows(hook)).isLessThan(most));
    Hook resumed = paused.get(0);
    assertThat(resumed.read().getString("catching_up_from")).isNotNull();

    resumed.post("/resume").ok();
    watcher.post("/resume").ok();
    payAtOnce(200);
    assertReceivesEachTransferOnce(resumed, merchant.api(), 2200);
    assertReceivesEachTransferOnce(watcher, payer.api(), 2201);
  }

  @Test
  void anEndpointThatHangsStopsGettingRowsAndLosesNothing() {
    Queue<HttpServerResponse> unanswered = new ConcurrentLinkedQueue<>();
    Hook hook = receiver.hook(merchant.api()).answers(unanswered::add);
    payAtOnce(1000);
    Wait.until(() -> assertThat(rows(hook)).isEqualTo(FanOutStore.MAX_DUE_DELIVERIES));
    Wait.until(() -> assertThat(unanswered).hasSize(EndpointQueue.MAX_IN_FLIGHT));
    SANDBOX.sql(
        "update webhook_delivery set next_attempt_at = now() - interval '1 minute' where endpoint = ?",
        hook.id());
    payAtOnce(200);
    awaitFanOut();
    assertThat(rows(hook)).isEqualTo(FanOutStore.MAX_DUE_DELIVERIES);

    hook.answers(status(200));
    unanswered.forEach(HttpServerResponse::end);

    assertReceivesEachTransferOnce(hook, merchant.api(), 1200);
  }

  private List<Hook> pausedHooks(int count) {
    List<Hook> hooks = Stream.generate(() -> receiver.hook(merchant.api())).limit(count).toList();
    hooks.forEach(hook -> hook.post("/pause").ok());
    return hooks;
  }

  private void payAtOnce(int count) {
    Wait.all(
        20,
        thread -> {
          pay(count / 20);
          return true;
        });
  }

  private static long rows(Hook hook) {
    return Long.parseLong(
        SANDBOX.sql("select count(*) from webhook_delivery where endpoint = ?", hook.id()).get(0));
  }

  private static void assertReceivesEachTransferOnce(Hook hook, Client party, int count) {
    hook.await(count);
    Wait.until(() -> assertThat(hook.read().fieldNames()).doesNotContain("catching_up_from"));
    assertThat(rows(hook)).isEqualTo(count);
    assertThat(hook.requests().stream().map(Request::id).sorted())
        .containsExactlyElementsOf(
            field(party.list("/v1/events?type=transfer.*"), "id").stream().sorted().toList());
  }
}
