package dev.sluice.accounts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Grant;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.http.Role;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import java.util.List;
import java.util.Optional;

/** Creates an account and its first API key, at an admin's request. */
record OpenAccount(
    String name,
    Optional<Address> address,
    Optional<Tag> tag,
    Role role,
    Metadata metadata,
    String secret,
    Grant grant)
    implements Command<Account> {

  @Override
  public void declare(Needs needs) {
    address.ifPresent(wallet -> needs.row(AccountStore.BY_ADDRESS, wallet.text()));
    tag.ifPresent(chosen -> Tags.declareOwner(needs, chosen));
  }

  @Override
  public Account apply(Work work) {
    address.ifPresent(wallet -> requireFree(work, wallet));
    if (tag.flatMap(chosen -> Tags.owner(work, chosen)).isPresent()) {
      throw Refusal.conflict(
          "deposit_tag_taken", "deposit_tag is in use; choose another, or leave it out");
    }
    Account account =
        new Account(
                work.newId(Account.PREFIX),
                name,
                address.orElse(null),
                tag.orElseGet(Tags::random),
                role,
                Standing.NEW,
                null,
                metadata,
                work.now(),
                1)
            .open(work);
    new AccountApiKeys(account.id(), List.of()).issue(work, null, secret, grant);
    return account;
  }

  static void requireFree(Work work, Address wallet) {
    Optional<Account> holder = work.find(AccountStore.BY_ADDRESS, wallet.text());
    if (holder.isPresent()) {
      throw Refusal.conflict(
          "address_taken", "address already has the account " + holder.get().id());
    }
  }
}
