package dev.sluice.operations;

import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.Test;

class RemittanceGaugeTest {
  @Test
  void anOverdueRemittanceAndAComplaintAreCountedUntilAnOperatorActs() {
    try (Sandbox site = new Sandbox("SLUICE_GAUGE_SECONDS", "1")) {
      Member agent = site.member();
      site.admin().post("/v1/agents", "account", agent.id()).created();
      Member sender = site.memberWith("10", "USDC");
      String path =
          "/v1/remittances/"
              + sender
                  .api()
                  .post(
                      "/v1/remittances",
                      "agent",
                      agent.id(),
                      "asset",
                      "USDC",
                      "amount",
                      "5",
                      "expires_in_seconds",
                      600)
                  .created()
                  .getString("id");
      agent.api().post(path + "/start").ok();
      Scrape.await(site.gateway(), "sluice_remittances_overdue", 0.0);

      site.ledgers(1, 601);

      Scrape.await(site.gateway(), "sluice_remittances_overdue", 1.0);
      site.admin().post(path + "/resolve", "winner", "agent").ok();
      Scrape.await(site.gateway(), "sluice_remittances_overdue", 0.0);

      sender.api().post(path + "/complaint", "reason", "No cash").ok();

      Scrape.await(site.gateway(), "sluice_remittances_open_complaints", 1.0);
      site.admin().post(path + "/complaint/close", "answer", "It is signed").ok();
      Scrape.await(site.gateway(), "sluice_remittances_open_complaints", 0.0);
    }
  }
}
