package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Objects;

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

  /** Uses up the five tries of a remittance that has a pickup code. */
  String lock(String path) {
    for (int guess = 0; guess < 5; guess++) {
      agent.api().post(path + "/confirm", "proof", "wrong").refused(422, "invalid_proof");
    }
    return path;
  }

  JsonObject agentRecord() {
    return read("/v1/agents/" + agent.id()).getJsonObject("record");
  }

  /** The paths of this agent's remittances that an admin finds with the filter. */
  List<String> listed(String filter) {
    return site.admin().list("/v1/remittances?agent=" + agent.id() + "&" + filter).stream()
        .map(one -> "/v1/remittances/" + one.getString("id"))
        .toList();
  }

  /** Each step's name, and its reason if it has one. */
  List<String> history(String path) {
    return read(path).getJsonArray("history").stream()
        .map(JsonObject.class::cast)
        .map(
            step ->
                (step.getString("step") + " " + Objects.toString(step.getString("reason"), ""))
                    .strip())
        .toList();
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
