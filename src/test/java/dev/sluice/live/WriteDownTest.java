package dev.sluice.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.custody.IssuerRig;
import dev.sluice.testing.Member;
import org.junit.jupiter.api.Test;

class WriteDownTest {
  @Test
  void aWriteDownShowsInLiveBalancesAndInTheReport() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      Member member = site.holder("100");
      site.clawBack("30");
      site.until(
          () -> assertThat(member.api().get("/v1/assets").body()).contains("\"stopped\":true"));
      try (LiveClient live = LiveClient.signedIn(site.gateway(), member.key())) {
        live.subscribe("balances");
        assertThat(live.next("balances").encode()).contains("100.0000000");

        site.admin()
            .post(
                "/v1/custody/write-downs",
                "account",
                member.id(),
                "asset",
                "GOLD",
                "amount",
                "30",
                "reason",
                "Clawback")
            .created();

        assertThat(live.next("balances").encode()).contains("70.0000000");
      }
      assertThat(member.api().get("/v1/accounts/me/report").body())
          .contains("write_down", "-30.0000000");
    }
  }
}
