package dev.sluice.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import org.junit.jupiter.api.AfterEach;

/** A gateway whose retries come at once, a receiver, and two fresh accounts for each test. */
abstract class WebhookFixture {
  static final String ENDPOINTS = "/v1/webhook-endpoints";
  static final Sandbox SANDBOX =
      new Sandbox("SLUICE_WEBHOOK_RETRY_SECONDS", "0,0", "SLUICE_WEBHOOK_TIMEOUT_MS", "600000");

  static {
    Scratch.closeAtExit(SANDBOX);
  }

  final Receiver receiver = new Receiver();
  final Member payer = SANDBOX.memberWith("100", "XLM");
  final Member merchant = SANDBOX.member();

  /** Deleted first, so that nothing is sent to a port that the receiver has closed. */
  @AfterEach
  void deleteEndpoints() {
    SANDBOX
        .admin()
        .list(ENDPOINTS)
        .forEach(
            endpoint -> SANDBOX.admin().delete(ENDPOINTS + "/" + endpoint.getString("id")).ok());
    receiver.close();
  }

  void pay(int count) {
    Receiver.pay(payer.api(), merchant, count);
  }

  /** After this, a delivery that is not listed will never be made. */
  static void awaitFanOut() {
    Wait.until(
        () ->
            assertThat(SANDBOX.sql("select 1 from webhook_cursor join event_head using (position)"))
                .hasSize(1));
  }
}
