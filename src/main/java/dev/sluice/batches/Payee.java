package dev.sluice.batches;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Party;
import dev.sluice.http.Fields;
import dev.sluice.payouts.Destination;
import dev.sluice.stellar.Custody;
import io.vertx.core.json.JsonObject;

/**
 * Whom a row pays, in the form in which earlier payments are looked up.
 *
 * @param party an account id, a wallet's address, or the tag of a deposit address
 * @param memo empty if there is none
 */
record Payee(String party, String memo) {
  /** A withdrawal that names no destination goes to the payer's own wallet. */
  static Payee of(Kind kind, JsonObject row, Account payer, Custody custody) {
    if (kind == Kind.WITHDRAWALS) {
      Destination to = destination(row, payer);
      return new Payee(to.address().text(), to.memo() == null ? "" : to.memo().value());
    }
    String text = row.getString(kind.partyField());
    return new Payee(
        Party.parse(kind.partyField(), text, custody) instanceof Party.ByTag deposit
            ? deposit.tag().toString()
            : text,
        "");
  }

  static Destination destination(JsonObject row, Account payer) {
    return Destination.Asked.read(new Fields(row, ""))
        .require(payer.address(), "the account has no address");
  }

  /** Whether it is a Stellar address that is not one of the gateway's own. */
  boolean isWallet() {
    return party.startsWith("G") || party.startsWith("M");
  }
}
