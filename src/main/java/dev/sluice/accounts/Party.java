package dev.sluice.accounts;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Tag;
import java.util.Optional;

/** An account reference in a request: an id, a wallet address or a deposit address. */
public sealed interface Party {
  /** Declares the account's row. Returns the account once it is loaded, if it exists. */
  Optional<Account> declare(Needs needs);

  /** Returns the account, creating one for a wallet that has none. */
  Account resolve(Work work);

  /** Declares the account's row, and its balance once the account and the asset are known. */
  default void declareBalance(Needs needs, Optional<Asset> asset) {
    declare(needs)
        .ifPresent(account -> asset.ifPresent(known -> needs.balance(account.id(), known)));
  }

  static Party read(Fields fields, String field, Custody custody) {
    return fields.required(field, text -> parse(field, text, custody));
  }

  /** An account that is known to exist, such as the caller's. */
  static Party of(String id) {
    return new ById("account", id);
  }

  /**
   * Parses a reference. The message of an IllegalArgumentException is written to follow the field's
   * name.
   */
  static Party parse(String field, String text, Custody custody) {
    if (Account.isId(text)) {
      return new ById(field, text);
    }
    if (!text.matches("[GMC][A-Z2-7]+")) {
      throw new IllegalArgumentException("must be an account id, or a Stellar G or M address");
    }
    Address address = Address.parse(text);
    if (!custody.owns(address)) {
      return new ByWallet(address);
    }
    return new ByTag(
        field,
        address
            .tag()
            .orElseThrow(
                () -> new IllegalArgumentException("is the custody account, which is nobody's")));
  }

  private static Refusal unknown(String field) {
    return Refusal.rule("unknown_account", field + " names no account of this gateway");
  }

  /** A reference by account id. */
  record ById(String field, String id) implements Party {
    @Override
    public Optional<Account> declare(Needs needs) {
      return needs.row(AccountStore.BY_ID, id);
    }

    @Override
    public Account resolve(Work work) {
      return work.find(AccountStore.BY_ID, id).orElseThrow(() -> unknown(field));
    }
  }

  /** A reference by the address of the wallet that can sign in to the account. */
  record ByWallet(Address address) implements Party {
    @Override
    public Optional<Account> declare(Needs needs) {
      Identities.declare(needs, address, Optional.empty());
      return needs.row(AccountStore.BY_ADDRESS, address.text());
    }

    @Override
    public Account resolve(Work work) {
      if (Identities.of(work, address, Optional.empty()).isBlockedThroughBase()) {
        throw Refusal.rule(
            "account_blocked",
            work.caller().isStaff()
                ? "the account beneath " + address + " is blocked"
                : address + " cannot be paid");
      }
      return work.find(AccountStore.BY_ADDRESS, address.text())
          .orElseGet(() -> Account.ofWallet(work, address));
    }
  }

  /** A reference by deposit tag, as in one of the gateway's own M addresses. */
  record ByTag(String field, Tag tag) implements Party {
    @Override
    public Optional<Account> declare(Needs needs) {
      return Tags.declareOwner(needs, tag).flatMap(id -> needs.row(AccountStore.BY_ID, id));
    }

    @Override
    public Account resolve(Work work) {
      return Tags.owner(work, tag)
          .flatMap(id -> work.find(AccountStore.BY_ID, id))
          .orElseThrow(() -> unknown(field));
    }
  }
}
