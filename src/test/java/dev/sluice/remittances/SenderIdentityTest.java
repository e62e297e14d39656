package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.accounts.KeyHolder;
import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The accounts of one Stellar key are one party to a remittance, and share one daily limit. */
class SenderIdentityTest {
  private static final String LIMIT = "/v1/limits/ISK/IS";

  private final Installation site = Shop.sandbox();
  private final RemittanceParties parties = RemittanceParties.at(site);
  private final KeyHolder holder = new KeyHolder(site, parties.sender());
  private final Member first = funded(holder.withMemo(1));
  private final Member second = funded(holder.withMemo(2));

  @Test
  void memosShareALimitUnlessTheAddressIsPooled() {
    send(first.api(), "60").created();
    withLimit(
        () -> {
          send(second.api(), "41").refused(422, "daily_limit_exceeded");
          send(holder.base().api(), "30").created();
          expectRemaining("10", first, second, holder.base());

          holder.set("pooled", true);
          expectRemaining("40", first);
          expectRemaining("70", holder.base());
          send(second.api(), "100").created();
          send(second.api(), "1").refused(422, "daily_limit_exceeded");
        });
  }

  @Test
  void memosOnTwoReplicasCannotRacePastTheLimit() {
    try (var replica = site.replica()) {
      List<Client> clients = List.of(first.api(), second.api().at(replica.url()));
      withLimit(
          () ->
              assertThat(Wait.all(20, index -> send(clients.get(index % 2), "10").status()))
                  .containsOnly(201, 422)
                  .filteredOn(status -> status == 201)
                  .hasSize(10));
    }
  }

  @Test
  void aSenderCannotBeItsOwnAgentThroughAMemo() {
    site.admin().post("/v1/agents", "account", first.id()).created();
    parties.send("10", "agent", first.id()).refused(422, "same_account");
  }

  @Test
  void noPartyResolvesADisputeThroughAMemo() {
    Member integrator = site.member("role", "operator");
    site.admin().post("/v1/integrators", "account", integrator.id(), "fee_bps", 100).created();
    String resolve = parties.disputed("10", "integrator", integrator.id()) + "/resolve";

    for (Member party : List.of(first, new KeyHolder(site, parties.agent()).withMemo(1))) {
      site.admin().patch("/v1/accounts/" + party.id(), "role", "admin").ok();
      party.api().post(resolve, "winner", "sender").refused(403, "forbidden");
    }
    integrator.api().post(resolve, "winner", "agent").refused(403, "forbidden");
    site.member("role", "operator").api().post(resolve, "winner", "agent").ok();
  }

  private void withLimit(Runnable steps) {
    site.admin().put(LIMIT, "asset", "USDC", "daily_limit", "100").ok();
    try {
      steps.run();
    } finally {
      site.admin().delete(LIMIT + "?asset=USDC").ok();
    }
  }

  private void expectRemaining(String amount, Member... senders) {
    for (Member sender : senders) {
      assertThat(sender.api().list(LIMIT).get(0).getString("remaining"))
          .isEqualTo(Amount.parse(amount).toString());
    }
  }

  private Answer send(Client sender, String amount) {
    return parties.send(sender, amount, "currency", "ISK", "country", "IS");
  }

  private Member funded(Member member) {
    parties
        .sender()
        .api()
        .post("/v1/transfers", "to", member.id(), "asset", "USDC", "amount", "200")
        .created();
    return member;
  }
}
