package dev.sluice.accounts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Signals;
import dev.sluice.books.Work;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.http.Role;
import dev.sluice.stellar.Address;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Updates the given fields of an account. Rejects a change that would leave too few admins. */
record EditAccount(
    String id,
    Optional<String> name,
    Optional<Address> address,
    Optional<Role> role,
    Optional<Metadata> metadata,
    UnaryOperator<Standing> standing)
    implements Command<Account> {

  @Override
  public void declare(Needs needs) {
    address.ifPresent(wallet -> needs.row(AccountStore.BY_ADDRESS, wallet.text()));
    needs.row(Admins.LOCKED);
    needs.row(AccountStore.LOCKED, id);
  }

  @Override
  public Account apply(Work work) {
    Account before =
        work.find(AccountStore.LOCKED, id).orElseThrow(() -> Refusal.notFound("account"));
    Account after =
        new Account(
            id,
            name.orElse(before.name()),
            address.orElse(before.address()),
            before.tag(),
            role.orElse(before.role()),
            standing.apply(before.standing()),
            before.quorum(),
            metadata.orElse(before.metadata()),
            before.createdAt(),
            before.version() + 1);
    if (address.isPresent() && !address.get().equals(before.address())) {
      // Money may have been sent to that wallet's owner, who must stay able to sign in.
      if (before.address() != null) {
        throw Refusal.conflict("address_fixed", "address is already set, and cannot be changed");
      }
      // The new address would become the default destination, and a way to sign in.
      before.requireApproval(work);
      OpenAccount.requireFree(work, address.get());
      work.put(AccountStore.BY_ADDRESS, after);
    }
    if (after.standing().pooled() && (after.address() == null || after.address().isMuxed())) {
      throw Refusal.invalid("pooled", "can be set only on an account whose address is a G address");
    }
    Admins.update(work, after);
    after.recordUpdate(work);
    work.raise(Credentials.CHANGED);
    if (!after.standing().equals(before.standing()) || address.isPresent()) {
      work.raise(Signals.CONTROLS_CHANGED);
    }
    return after;
  }
}
