package dev.sluice.remittances;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.accounts.Standing;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.money.Asset;
import dev.sluice.policy.Policy;
import dev.sluice.policy.PolicyStore;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells which open remittances {@link PayoutCheck#checkParties} would refuse at present, so that an
 * agent learns of it before handing over cash. It only reads, and takes no place in a commit.
 */
final class BlockedPayouts {
  /** The ids of the accounts that are blocked, or are M addresses of a blocked G address. */
  private static final String BLOCKED =
      """
      select id from account where blocked
      union all
      select muxed.id from account base
      join account muxed on substr(muxed.address, 2, 51) = substr(base.address, 2, 51)
      where base.blocked and base.address like 'G%'
      """;

  /** The same rule as {@link #reason} for a listing. It takes the stopped assets. */
  private static final String CONDITION =
      """
      status in ('pending', 'processing') and (
        (select paused from policy) or asset = any(?::text[])
        or sender in (%1$s) or agent in (%1$s)
        or agent in (select account.id from partner join account using (id), policy
                     where kind = 'agent' and (
                       disabled or (allow_list_only and not allowed)
                       or (kyc_required and (kyc_status <> 'approved'
                                             or kyc_expires_at <= (select closed_at from ledger))))))
      """
          .formatted(BLOCKED);

  /** Why a remittance cannot be paid out. A party's restriction is not named to the other party. */
  enum Reason {
    PAUSED,
    ASSET_STOPPED,
    AGENT_RESTRICTED,
    SENDER_RESTRICTED
  }

  private record Controls(
      Policy policy, Assets assets, LedgerTime ledger, Map<String, Identities> parties) {}

  private final Database database;
  private final AccountStore accounts;
  private final AssetStore assets;
  private final PolicyStore policies;

  BlockedPayouts(Database database) {
    this.database = database;
    this.accounts = new AccountStore(database);
    this.assets = new AssetStore(database);
    this.policies = new PolicyStore(database);
  }

  /** Narrows a listing to the remittances that are blocked, or to those that are not. */
  Future<Listing> narrow(Listing listing, Optional<Boolean> blocked) {
    if (blocked.isEmpty()) {
      return Future.succeededFuture(listing);
    }
    String condition = blocked.get() ? CONDITION : "(" + CONDITION + ") is not true";
    return assets.all().map(listed -> listing.where(condition, Optional.of(stopped(listed))));
  }

  /** The reason of each blocked remittance, by its id. It reads nothing if none is open. */
  Future<Map<String, Reason>> reasons(List<Remittance> remittances) {
    List<Remittance> open = remittances.stream().filter(one -> !one.status().isFinal()).toList();
    if (open.isEmpty()) {
      return Future.succeededFuture(Map.of());
    }
    return controls(open)
        .map(
            controls -> {
              Map<String, Reason> reasons = new HashMap<>();
              open.forEach(
                  one -> reason(controls, one).ifPresent(why -> reasons.put(one.id(), why)));
              return reasons;
            });
  }

  private Future<Controls> controls(List<Remittance> open) {
    Future<Policy> policy = policies.current();
    Future<Assets> listed = assets.all();
    Future<LedgerTime> ledger = LedgerTime.read(database);
    Future<Map<String, Identities>> parties =
        accounts
            .identities(
                open.stream()
                    .flatMap(one -> Stream.of(one.terms().sender(), one.terms().agent()))
                    .distinct()
                    .toList())
            .map(
                found ->
                    found.stream()
                        .collect(
                            Collectors.toMap(
                                party -> Objects.requireNonNull(party.account()).id(),
                                party -> party)));
    return Future.all(policy, listed, ledger, parties)
        .map(
            all ->
                new Controls(policy.result(), listed.result(), ledger.result(), parties.result()));
  }

  private static Optional<Reason> reason(Controls controls, Remittance remittance) {
    Terms terms = remittance.terms();
    Policy policy = controls.policy();
    Identities agent = Objects.requireNonNull(controls.parties().get(terms.agent()));
    if (Objects.requireNonNull(controls.parties().get(terms.sender())).isBlocked()) {
      return Optional.of(Reason.SENDER_RESTRICTED);
    }
    Standing standing = Objects.requireNonNull(agent.account()).standing();
    if (agent.isBlocked()
        || standing.disabled()
        || (policy.allowListOnly() && !standing.allowed())
        || (policy.kycRequired() && !standing.passesKycAt(controls.ledger().closedAt()))) {
      return Optional.of(Reason.AGENT_RESTRICTED);
    }
    if (controls.assets().custodyStatus(remittance.asset()).stopped()) {
      return Optional.of(Reason.ASSET_STOPPED);
    }
    return policy.paused() ? Optional.of(Reason.PAUSED) : Optional.empty();
  }

  private static String[] stopped(Assets listed) {
    return listed.all().stream()
        .map(Assets.Listed::asset)
        .filter(asset -> listed.custodyStatus(asset).stopped())
        .map(Asset::toString)
        .toArray(String[]::new);
  }
}
