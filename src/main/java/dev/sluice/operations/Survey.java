package dev.sluice.operations;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Preparation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An on-chain setup check: what is missing before a gateway can run on a network.
 *
 * @param steps what a transaction can fix, in a valid order
 * @param problems what only a person can fix
 */
public record Survey(List<Preparation.Step> steps, List<String> problems) {
  private static final long BASE_RESERVE_STROOPS = 5_000_000;
  private static final Amount ACCOUNT_RESERVE = new Amount(2 * BASE_RESERVE_STROOPS);

  /**
   * The accounts that a gateway needs.
   *
   * @param feeXlm what each account that pays fees should have above its reserve
   */
  public record Wanted(Address custody, List<Address> channels, List<Asset> assets, Amount feeXlm) {
    public List<EntryKey> keys() {
      List<EntryKey> keys =
          new ArrayList<>(List.of(EntryKey.account(custody), EntryKey.memoRequired(custody)));
      channels.forEach(channel -> keys.add(EntryKey.account(channel)));
      for (Asset asset : issued()) {
        keys.add(EntryKey.holding(custody, asset));
        keys.add(EntryKey.account(new Address(asset.issuer())));
      }
      return keys;
    }

    private List<Asset> issued() {
      return assets.stream().filter(asset -> !asset.isNative()).toList();
    }
  }

  public static Survey of(Wanted wanted, ChainState chain) {
    return of(wanted, chain, false);
  }

  /** With {@code requireMemo}, custody must also ask wallets for a memo (SEP-29). */
  @Internal
  public static Survey of(Wanted wanted, ChainState chain, boolean requireMemo) {
    return of(wanted, chain, requireMemo, Optional.of(wanted.custody()));
  }

  /** With no {@code custodyKey}, it is enough that some one key can sign for custody. */
  @Internal
  public static Survey of(
      Wanted wanted, ChainState chain, boolean requireMemo, Optional<Address> custodyKey) {
    Survey trust = trustlines(wanted, chain);
    List<Preparation.Step> subentries = new ArrayList<>(trust.steps);
    if (requireMemo && !chain.requiresMemo(wanted.custody())) {
      subentries.add(new Preparation.RequireMemo());
    }
    List<Preparation.Step> steps = new ArrayList<>();
    List<String> problems = new ArrayList<>(trust.problems);
    Amount newReserves = new Amount(BASE_RESERVE_STROOPS * subentries.size());
    boolean custodyPaysFees =
        wanted.channels().isEmpty() || wanted.channels().contains(wanted.custody());
    // All of custody's XLM may belong to users, so new reserves are always funded in full.
    Amount forCustody =
        newReserves.plus(
            custodyPaysFees ? feeShortfall(wanted.custody(), wanted, chain) : Amount.ZERO);
    funding(wanted.custody(), forCustody, chain).ifPresent(steps::add);
    steps.addAll(subentries);
    Address signer = custodyKey.orElseGet(() -> heaviestKey(wanted.custody(), chain));
    weakKey(wanted.custody(), signer, chain).ifPresent(problems::add);
    if (!signer.equals(wanted.custody()) && chain.account(wanted.custody()).isEmpty()) {
      return new Survey(
          List.of(),
          List.of(
              "custody "
                  + wanted.custody()
                  + " does not exist, so only its own key could sign for it"));
    }
    for (Address channel : wanted.channels()) {
      if (!channel.equals(wanted.custody())) {
        funding(channel, feeShortfall(channel, wanted, chain), chain).ifPresent(steps::add);
        weakKey(channel, channel, chain).ifPresent(problems::add);
      }
    }
    return new Survey(List.copyOf(steps), List.copyOf(problems));
  }

  public boolean isReady() {
    return steps.isEmpty() && problems.isEmpty();
  }

  /** The XLM that the steps transfer, without the network's fee. */
  public Amount cost() {
    return steps.stream().map(Survey::xlm).reduce(Amount.ZERO, Amount::plus);
  }

  public static String describe(Preparation.Step step) {
    if (step instanceof Preparation.Create create) {
      return "create " + create.account() + " with " + create.xlm() + " XLM";
    }
    if (step instanceof Preparation.TopUp topUp) {
      return "pay " + topUp.xlm() + " XLM to " + topUp.account();
    }
    if (step instanceof Preparation.RequireMemo) {
      return "set config.memo_required on custody";
    }
    return "give custody a trustline for " + ((Preparation.Trust) step).asset();
  }

  private static Amount xlm(Preparation.Step step) {
    if (step instanceof Preparation.Create create) {
      return create.xlm();
    }
    return step instanceof Preparation.TopUp topUp ? topUp.xlm() : Amount.ZERO;
  }

  private static Survey trustlines(Wanted wanted, ChainState chain) {
    List<Preparation.Step> steps = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Asset asset : wanted.issued()) {
      Address issuer = new Address(asset.issuer());
      Optional<ChainState.Holding> line = chain.holding(wanted.custody(), asset);
      if (issuer.equals(wanted.custody())) {
        problems.add("custody issues " + asset + ", and so cannot hold it");
      } else if (line.isEmpty() && chain.account(issuer).isEmpty()) {
        problems.add("the issuer of " + asset + " is not on this network; check SLUICE_ASSETS");
      } else if (line.isEmpty()) {
        steps.add(new Preparation.Trust(asset));
      } else if (!line.get().authorized()) {
        problems.add("ask the issuer of " + asset + " to authorize custody's trustline");
      } else if (line.get().room().isZero()) {
        problems.add("custody's trustline for " + asset + " is full; raise its limit");
      }
    }
    return new Survey(steps, problems);
  }

  /**
   * The XLM needed to top up an account for fees. It is zero until half is spent, so that an
   * account that has paid a few fees is still ready.
   */
  private static Amount feeShortfall(Address account, Wanted wanted, ChainState chain) {
    Amount spendable =
        chain.holding(account, Asset.NATIVE).map(ChainState.Holding::spendable).orElse(Amount.ZERO);
    return spendable.stroops() > wanted.feeXlm().stroops() / 2
        ? Amount.ZERO
        : wanted.feeXlm().minus(spendable);
  }

  private static Optional<Preparation.Step> funding(Address account, Amount xlm, ChainState chain) {
    if (chain.account(account).isEmpty()) {
      return Optional.of(new Preparation.Create(account, ACCOUNT_RESERVE.plus(xlm)));
    }
    return xlm.isZero() ? Optional.empty() : Optional.of(new Preparation.TopUp(account, xlm));
  }

  private static Address heaviestKey(Address account, ChainState chain) {
    return chain
        .account(account)
        .flatMap(found -> found.weights().entrySet().stream().max(Map.Entry.comparingByValue()))
        .map(Map.Entry::getKey)
        .orElse(account);
  }

  private static Optional<String> weakKey(Address account, Address key, ChainState chain) {
    return chain
        .account(account)
        .filter(
            found -> found.weights().getOrDefault(key, 0) < Math.max(1, found.mediumThreshold()))
        .map(
            found ->
                "the key of "
                    + key
                    + " cannot sign alone; give it the weight of the medium threshold");
  }
}
