package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;

/** The SEP-51 JSON forms of ledger entries and their keys. */
final class LedgerEntryJson {
  private LedgerEntryJson() {}

  /**
   * Writes an entry's key and data into two empty objects. The data begins with the key's fields.
   */
  static void describe(LedgerEntry entry, ObjectNode key, ObjectNode data) {
    if (entry instanceof Account account) {
      ObjectNode name = key.putObject("account").put("account_id", account.id().toString());
      describeAccount(account, data.putObject("account").setAll(name));
    } else if (entry instanceof Trustline line) {
      ObjectNode name = key.putObject("trustline").put("account_id", line.owner().toString());
      name.putObject("asset")
          .putObject(line.asset().hasShortCode() ? "credit_alphanum4" : "credit_alphanum12")
          .put("asset_code", line.asset().codeText())
          .put("issuer", line.asset().issuer().toString());
      ObjectNode json = data.putObject("trustline").setAll(name);
      json.put("balance", Long.toString(line.balance())).put("limit", Long.toString(line.limit()));
      json.put("flags", line.flags()).put("ext", "v0");
    } else if (entry instanceof DataEntry named) {
      ObjectNode name = key.putObject("data").put("account_id", named.owner().toString());
      name.put("data_name", ScValJson.escape(named.name()));
      ObjectNode json = data.putObject("data").setAll(name);
      json.put("data_value", named.value().hex()).put("ext", "v0");
    } else if (entry instanceof Nonce nonce) {
      ObjectNode name = key.putObject("contract_data").put("contract", nonce.owner().toString());
      name.putObject("key")
          .putObject("ledger_key_nonce")
          .put("nonce", Long.toString(nonce.value()));
      name.put("durability", "temporary");
      ObjectNode json = data.putObject("contract_data").setAll(name);
      json.put("val", "void").put("ext", "v0");
    }
  }

  private static void describeAccount(Account account, ObjectNode json) {
    AccountOptions options = account.options();
    json.put("balance", Long.toString(account.balance()))
        .put("seq_num", Long.toString(account.sequence().number()))
        .put("num_sub_entries", account.subentries())
        .put("inflation_dest", Objects.toString(options.inflationDestination(), null))
        .put("flags", options.flags())
        .put("home_domain", ScValJson.escape(options.homeDomain()))
        .put("thresholds", options.packedWeights().hex());
    ArrayNode signers = json.putArray("signers");
    for (Signer signer : options.signers()) {
      signers.addObject().put("key", signer.key().toString()).put("weight", signer.weight());
    }
    if (!account.sequence().hasMoved()) {
      json.put("ext", "v0");
      return;
    }
    ObjectNode first = json.putObject("ext").putObject("v1");
    first.putObject("liabilities").put("buying", "0").put("selling", "0");
    ObjectNode second =
        first.putObject("ext").putObject("v2").put("num_sponsored", 0).put("num_sponsoring", 0);
    ArrayNode sponsors = second.putArray("signer_sponsoring_i_ds");
    options.signers().forEach(signer -> sponsors.addNull());
    second
        .putObject("ext")
        .putObject("v3")
        .put("ext", "v0")
        .put("seq_ledger", account.sequence().ledger())
        .put("seq_time", Long.toString(account.sequence().closeTime()));
  }
}
