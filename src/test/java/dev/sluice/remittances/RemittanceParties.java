package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** A sender with 1,000 USDC and a registered agent, who deal only with each other. */
record RemittanceParties(Installation site, Member sender, Member agent) {
  static RemittanceParties at(Installation site) {
    Member agent = site.member();
    site.admin().post("/v1/agents", "account", agent.id()).created();
    return new RemittanceParties(site, site.memberWith("1000", "USDC"), agent);
  }

  JsonObject request(String amount, Object... fields) {
    return JsonObject.of("agent", agent.id(), "asset", "USDC", "amount", amount)
        .mergeIn(Client.object(fields));
  }

  Answer send(String amount, Object... fields) {
    return send(sender.api(), amount, fields);
  }

  Answer send(Client client, String amount, Object... fields) {
    return client.send("POST", "/v1/remittances", request(amount, fields).encode());
  }

  /** Creates a remittance and returns its URL path. */
  String pending(String amount, Object... fields) {
    return "/v1/remittances/" + send(amount, fields).created().getString("id");
  }

  String processing(String amount, Object... fields) {
    String path = pending(amount, fields);
    agent.api().post(path + "/start").ok();
    return path;
  }

  String disputed(String amount, Object... fields) {
    String path = processing(amount, fields);
    sender.api().post(path + "/dispute", "reason", "No cash was handed over").ok();
    return path;
  }

  JsonObject read(String path) {
    return sender.api().get(path).ok();
  }

  List<String> events(String path) {
    return sender.eventTypes(id(path));
  }

  void assertBalances(String ofSender, String ofAgent) {
    assertThat(sender.balance("USDC")).as("sender").isEqualTo(Amount.parse(ofSender));
    assertThat(agent.balance("USDC")).as("agent").isEqualTo(Amount.parse(ofAgent));
  }

  static String id(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
