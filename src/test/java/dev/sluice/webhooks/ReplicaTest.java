package dev.sluice.webhooks;

import static dev.sluice.webhooks.Receiver.field;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import dev.sluice.webhooks.Receiver.Hook;
import dev.sluice.webhooks.Receiver.Request;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Gateways that start, stop and overlap on one database. */
class ReplicaTest {
  private final Rig rig =
      new Rig(0, "SLUICE_ALLOWED_NETWORKS", "127.0.0.1", "SLUICE_WEBHOOK_RETRY_SECONDS", "0");
  private final Receiver receiver = new Receiver();
  private final Member payer = rig.memberWith("100", "XLM");
  private final Member merchant = rig.member();

  @AfterEach
  void stop() {
    rig.close();
    receiver.close();
  }

  @Test
  void twoReplicasSendEachEventOnce() {
    List<Client> apis = List.of(payer.api(), payer.api().at(rig.replica().url()));
    List<Hook> hooks = IntStream.range(0, 10).mapToObj(n -> receiver.hook(merchant.api())).toList();
    Wait.all(
        8,
        thread -> {
          Receiver.pay(apis.get(thread % 2), merchant, 25);
          return true;
        });
    for (Hook hook : hooks) {
      hook.await("/deliveries?status=succeeded", 200);
      assertThat(hook.await(200)).extracting(Request::id).doesNotHaveDuplicates();
    }
  }

  @Test
  void sendingGoesOnAfterTheDatabaseDropsEveryConnection() {
    Hook hook = receiver.hook(merchant.api());
    Queue<HttpServerResponse> unanswered = new java.util.concurrent.ConcurrentLinkedQueue<>();
    hook.answers(unanswered::add);
    Receiver.pay(payer.api(), merchant, 20);
    Wait.until(() -> assertThat(unanswered).hasSize(EndpointQueue.MAX_IN_FLIGHT));
    rig.sql(
        "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and application_name = 'sluice' and pid <> pg_backend_pid()");
    hook.answers(Receiver.status(200));
    unanswered.forEach(HttpServerResponse::end);
    Wait.until(
        () ->
            assertThat(rig.sql("select 1 from webhook_delivery where status = 'succeeded'"))
                .hasSize(20));
  }

  @Test
  void aGatewayThatStopsReleasesItsLeasesAndTheNextOneCapsTheTime() {
    Hook hook = receiver.hook(merchant.api()).answers(Receiver.HANG);
    Receiver.pay(payer.api(), merchant, 1);
    hook.await(1);
    assertThat(rig.sql("select 1 from webhook_lane where leased_until > now()")).hasSize(1);
    rig.stop();
    assertThat(rig.sql("select 1 from webhook_lane where owner is null and due_at <= now()"))
        .hasSize(1);

    rig.start("SLUICE_WEBHOOK_TIMEOUT_MS", "200");
    hook.await("/deliveries?status=failed", 1);
    assertThat(field(hook.list("/attempts"), "outcome")).containsExactly("timeout", "timeout");
  }

  @Test
  void moreHangingEndpointsThanAReplicaServesAtOnceLeaveRoomForAHealthyOne() {
    rig.stop();
    rig.start(
        "SLUICE_WEBHOOK_TIMEOUT_MS", "2000", "SLUICE_WEBHOOK_RETRY_SECONDS", "0,".repeat(100));
    int endpointsEach = 175;
    List<Member> owners = Wait.all(6, thread -> rig.member());
    Wait.all(
        owners.size(),
        owner ->
            IntStream.range(0, endpointsEach)
                .mapToObj(n -> receiver.hook(owners.get(owner).api()).answers(Receiver.HANG))
                .toList());
    assertThat(owners.size() * endpointsEach).isGreaterThan(SenderVerticle.MAX_QUEUES);
    owners.forEach(owner -> Receiver.pay(payer.api(), owner, 1));
    Wait.until(
        () ->
            assertThat(rig.sql("select count(*) from webhook_lane where owner is not null"))
                .containsExactly("" + SenderVerticle.MAX_QUEUES));

    Hook healthy = receiver.hook(merchant.api());
    Receiver.pay(payer.api(), merchant, 5);
    healthy.await("/deliveries?status=succeeded", 5);
    assertThat(rig.sql("select 1 from webhook_delivery where status = 'failed'")).isEmpty();
  }

  @Test
  void oldRecordsArePrunedButNothingThatAPausedEndpointWaitsFor() {
    Hook old = receiver.hook(merchant.api());
    Hook recent = receiver.hook(merchant.api());
    Hook paused = receiver.hook(merchant.api());
    Hook deleted = receiver.hook(merchant.api());
    paused.post("/pause").ok();
    deleted.post("/pause").ok();
    Receiver.pay(payer.api(), merchant, 1);
    old.await("/attempts", 1);
    recent.await("/attempts", 1);
    merchant.api().delete(deleted.path()).ok();
    rig.stop();
    String age = " - interval '31 days'";
    rig.sql("update webhook_endpoint set updated_at = updated_at" + age);
    rig.sql(
        "update webhook_attempt set created_at = created_at" + age + " where endpoint <> ?",
        recent.id());
    rig.sql(
        "update webhook_delivery set created_at = created_at"
            + age
            + ", finished_at = finished_at"
            + age
            + " where endpoint <> ?",
        recent.id());
    rig.start();
    Wait.until(
        () ->
            assertThat(rig.sql("select id from webhook_endpoint"))
                .containsExactlyInAnyOrder(old.id(), recent.id(), paused.id()));
    assertThat(rig.sql("select endpoint from webhook_delivery"))
        .containsExactlyInAnyOrder(recent.id(), paused.id());
    assertThat(rig.sql("select endpoint from webhook_attempt")).containsExactly(recent.id());
  }
}
