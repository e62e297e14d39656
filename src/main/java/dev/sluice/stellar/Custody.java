package dev.sluice.stellar;

import io.vertx.core.json.JsonObject;

/** The Stellar account that holds all users' funds. */
public record Custody(Network network, Address account) {

  /** Whether the address is the custody account or one of its M addresses. */
  public boolean owns(Address address) {
    return address.account().equals(account);
  }

  /** Deposit instructions for a tag: an M address, or the G account with a memo. */
  public JsonObject depositJson(Tag tag) {
    return JsonObject.of(
        "address", account.withTag(tag).text(), "account", account.text(), "memo", tag.toString());
  }
}
