package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Signers;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides whether an account is fit to be swept to.
 *
 * @param heldKeys the public keys whose secrets this process has
 * @param signs whether custody's key is among them
 * @param allowed the only accounts that may be cold; empty if any may
 */
@Internal
public record ColdCheck(
    Address custody, Set<Address> heldKeys, boolean signs, List<Address> allowed) {

  /** The entries that the check reads. */
  public static List<EntryKey> keys(Address custody, Address cold, Asset asset) {
    return List.of(
        EntryKey.account(custody),
        EntryKey.holding(custody, asset),
        EntryKey.account(cold),
        EntryKey.holding(cold, asset),
        EntryKey.memoRequired(cold));
  }

  /** The same check, knowing of more keys that some replica holds. */
  ColdCheck alsoHolding(List<Address> keys) {
    Set<Address> all = new HashSet<>(heldKeys);
    all.addAll(keys);
    return new ColdCheck(custody, all, signs, allowed);
  }

  /** What is wrong with the account, as the rest of a sentence that begins with it. */
  public Optional<String> problem(Address cold, Asset asset, ChainState chain) {
    if (cold.equals(custody)) {
      return Optional.of("is the custody account");
    }
    if (!allowed.isEmpty() && !allowed.contains(cold)) {
      return Optional.of("is not in SLUICE_COLD_ACCOUNTS");
    }
    return chain
        .signers(cold)
        .map(signers -> signerProblem(signers, chain).or(() -> receiptProblem(cold, asset, chain)))
        .orElseGet(() -> Optional.of("does not exist on the network"));
  }

  private Optional<String> signerProblem(Signers signers, ChainState chain) {
    if (signers.isLocked()) {
      return Optional.of("could never pay anything back: its signers have too little weight");
    }
    // A process without custody's key must assume that it is any signer that could be.
    Predicate<Address> mayBeCustodyKey =
        key -> !signs && chain.signers(custody).filter(hot -> hot.canPay(key)).isPresent();
    return signers.weights().keySet().stream()
        .map(Address::new)
        .filter(key -> key.equals(custody) || heldKeys.contains(key) || mayBeCustodyKey.test(key))
        .findFirst()
        .map(key -> "has the signer " + key + ", which is a key that Sluice holds");
  }

  private static Optional<String> receiptProblem(Address cold, Asset asset, ChainState chain) {
    Optional<ChainState.Holding> holding = chain.holding(cold, asset);
    if (holding.isEmpty()) {
      return Optional.of("has no trustline for " + asset.code());
    }
    if (!holding.get().authorized()) {
      return Optional.of("is not authorized by the issuer to hold " + asset.code());
    }
    if (holding.get().room().isZero()) {
      return Optional.of("has reached the limit of its trustline for " + asset.code());
    }
    return chain.requiresMemo(cold)
        ? Optional.of("requires a memo, as an account that is shared with others does")
        : Optional.empty();
  }
}
