package dev.sluice.refunds;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Identities;
import dev.sluice.accounts.Party;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.payouts.Destination;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Memo;
import dev.sluice.stellar.Tag;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a refund goes.
 *
 * @param name a G or M address, or the id of an account, which is paid in the internal ledger
 */
record Recipient(String name, @Nullable Memo memo) {

  /** The request's optional fields {@code destination}, {@code memo} and {@code memo_type}. */
  record Params(Optional<String> name, Optional<Memo> memo) {

    static Params read(Fields body) {
      Optional<String> account = body.optional("destination", text -> text).filter(Account::isId);
      if (account.isEmpty()) {
        Destination.Asked asked = Destination.Asked.read(body);
        return new Params(asked.address().map(Address::text), asked.memo());
      }
      if (body.has("memo") || body.has("memo_type")) {
        throw body.invalid("memo", "cannot go to an account of this gateway; leave it out");
      }
      return new Params(account, Optional.empty());
    }
  }

  boolean isAccount() {
    return Account.isId(name);
  }

  /** Requests what {@link #identities} reads. */
  void declare(Needs needs) {
    if (isAccount()) {
      party().declare(needs);
    } else {
      Identities.declare(needs, new Address(name), memoId());
    }
  }

  Identities identities(Work work) {
    return isAccount()
        ? Identities.of(work, name)
        : Identities.of(work, new Address(name), memoId());
  }

  Party party() {
    return new Party.ById("destination", name);
  }

  Destination destination() {
    return new Destination(new Address(name), memo);
  }

  private Optional<Tag> memoId() {
    return Optional.ofNullable(memo).flatMap(Memo::tag);
  }
}
