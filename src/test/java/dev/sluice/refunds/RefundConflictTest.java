package dev.sluice.refunds;

import static dev.sluice.testing.Client.object;

import dev.sluice.accounts.KeyHolder;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An operator cannot decide a refund that it is party to. */
class RefundConflictTest {
  private final Installation site = Shop.sandbox();
  private final KeyHolder operator = new KeyHolder(site, site.member("role", "operator"));

  @Test
  void asItsMerchant() {
    expectRefused(refund(operator.base()));
    expectRefused(refund(operator.withMemo(7)));
    operator.base().api().post(refund(operator.base()) + "/cancel").ok();
  }

  @Test
  void asItsRecipient() {
    Member merchant = site.member();
    String wallet = operator.base().wallet().address();
    for (String to :
        List.of(operator.base().id(), operator.withMemo(7).id(), wallet, operator.muxed(8))) {
      expectRefused(refund(merchant, "destination", to));
    }
    expectRefused(refund(merchant, "destination", wallet, "memo", "9", "memo_type", "id"));
  }

  @Test
  void anAdminMayDecideItsOwn() {
    Member admin = site.member("role", "admin");
    admin.api().post(refund(admin) + "/process").ok();
  }

  private void expectRefused(String refund) {
    operator.base().api().post(refund + "/process").refused(403, "forbidden");
    operator.base().api().post(refund + "/reject").refused(403, "forbidden");
    site.member("role", "operator").api().post(refund + "/reject").ok();
  }

  private String refund(Member merchant, Object... fields) {
    String payment = new Shop(site, merchant).charge("10");
    site.memberWith("10", "USDC").api().post(payment + "/pay").ok();
    return "/v1/refunds/"
        + merchant
            .api()
            .send("POST", payment + "/refunds", object(fields).put("reason", "Torn").encode())
            .created()
            .getString("id");
  }
}
