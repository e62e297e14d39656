package dev.sluice.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.NodeScript;
import org.junit.jupiter.api.Test;

class CustodyConsoleTest {
  @Test
  void anAdminSetsUpColdStorageAndGetsARefillToSign() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      ColdAccount cold = ColdAccount.on(site);
      Member member = site.memberWith("1000", "USDC");
      member.wallet().activate();
      cold.serve("USDC", "500", "200").ok();
      ColdStorageTest.awaitBalance(site, cold.wallet(), "USDC", "800");
      IssuerRig.withdraw(member, "600", "USDC");
      site.until(() -> assertThat(site.events("cold_storage.refill_needed")).hasSize(1));
      ColdStorageTest.refill(site, "/v1/assets/USDC/custody/refill");

      NodeScript.run(
          "console/cold.mjs",
          site.gateway().url().toString(),
          Installation.ADMIN_KEY,
          "../../../target/screenshots",
          cold.address());

      assertThat(site.admin().get("/v1/assets/XLM/custody").ok().getString("hot_target"))
          .isEqualTo("20.0000000");
      assertThat(site.admin().get("/v1/assets/USDC/custody").ok().getString("cold_account"))
          .isNull();
    }
  }

  @Test
  void anAdminSettlesAShortfallAndExplainsADebit() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      Member member = site.holder("200");
      site.clawBack("100");
      site.payIn("60", "GOLD");
      site.freeze(true);
      site.custody().apply(site.custody().payment(member.wallet().address(), "XLM", "3"));
      site.awaitGap("GOLD", "100");
      site.awaitMetric("sluice_custody_unexplained_debits", 2);

      NodeScript.run(
          "console/custody.mjs",
          site.gateway().url().toString(),
          Installation.ADMIN_KEY,
          "../../../target/screenshots",
          member.id());

      assertThat(member.balance("GOLD")).isEqualTo(Amount.parse("160"));
      assertThat(site.first("/v1/custody/debits").getString("note")).isEqualTo("Our own XLM");
    }
  }
}
