package dev.sluice.accounts;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who a party is, for the purpose of controls, however a request spells it.
 *
 * <p>One key controls a G address and all of its M addresses, and can sign in with any of them. A G
 * address with a numeric memo means the same as the M address with that id. So a control on the G
 * address has to reach every one of those spellings. An account id or a deposit address leads here
 * through its {@link Party}.
 *
 * @param wallet the most specific address: an M address if the party has an id. Null for an account
 *     with no address
 * @param account the account with that id or exactly that address, if there is one
 * @param base for an M address, the account of the G address beneath it, if there is one
 */
@Internal
public record Identities(
    @Nullable Address wallet, @Nullable Account account, @Nullable Account base) {

  /**
   * The inverse of {@link #person}: a subquery for the ids of the accounts of the person in the
   * column {@code person}. A G address and its M addresses share characters 2 to 52.
   */
  public static final String ACCOUNTS_OF_PERSON =
      """
      select id from account where id = person or address = person
      union
      select id from account
      where substr(address, 2, 51) = substr(person, 2, 51) and person like 'G%'
        and not exists (select from account base where base.address = person and base.pooled)
      """;

  /** Requests what {@link #of(Work, Address, Optional)} reads. */
  public static void declare(Needs needs, Address address, Optional<Tag> memo) {
    Address wallet = wallet(address, memo);
    needs.row(AccountStore.BY_ADDRESS, wallet.text());
    baseOf(wallet).ifPresent(base -> needs.row(AccountStore.BY_ADDRESS, base.text()));
  }

  /** {@link AccountStore} calls this for every account that a command loads by id. */
  static void declare(Needs needs, Account account) {
    baseOf(account.address()).ifPresent(base -> needs.row(AccountStore.BY_ADDRESS, base.text()));
  }

  public static Identities of(Work work, Account account) {
    return new Identities(account.address(), account, findBase(work, account.address()));
  }

  /** The party at an address on the chain. {@code memo} is the id that a payment's memo carries. */
  public static Identities of(Work work, Address address, Optional<Tag> memo) {
    Address wallet = wallet(address, memo);
    return new Identities(
        wallet,
        work.find(AccountStore.BY_ADDRESS, wallet.text()).orElse(null),
        findBase(work, wallet));
  }

  /** The identities of an account that is known to exist, and was declared by its id. */
  public static Identities of(Work work, String account) {
    return of(work, AccountStore.get(work, account));
  }

  /** Every value that {@link #person} can have for the account, whether or not it is pooled. */
  public static List<String> possiblePersons(Account account) {
    Address wallet = account.address();
    if (wallet == null) {
      return List.of(account.id());
    }
    return wallet.isMuxed()
        ? List.of(wallet.account().text(), wallet.text())
        : List.of(wallet.text());
  }

  /** A block on an M address stops only that one, since its G address may be an exchange's. */
  public boolean isBlocked() {
    return (account != null && account.standing().blocked()) || isBlockedThroughBase();
  }

  boolean isBlockedThroughBase() {
    return base != null && base.standing().blocked();
  }

  /**
   * A key that is equal for two parties who are the same person: the G address, unless an admin has
   * marked it as pooled. An account with no address is known by its id.
   */
  public String person() {
    if (wallet == null) {
      return requireNonNull(account).id();
    }
    return base != null && base.standing().pooled() ? wallet.text() : wallet.account().text();
  }

  public boolean isSamePersonAs(Identities other) {
    return person().equals(other.person());
  }

  /** As on the network, the id in an M address overrides a memo. */
  private static Address wallet(Address address, Optional<Tag> memo) {
    return address.isMuxed() ? address : memo.map(address::withTag).orElse(address);
  }

  static Optional<Address> baseOf(@Nullable Address wallet) {
    return wallet != null && wallet.isMuxed() ? Optional.of(wallet.account()) : Optional.empty();
  }

  private static @Nullable Account findBase(Work work, @Nullable Address wallet) {
    return baseOf(wallet)
        .flatMap(base -> work.find(AccountStore.BY_ADDRESS, base.text()))
        .orElse(null);
  }
}
