package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.EventCursor;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/**
 * An account whose balance of an asset counts beside custody's: the asset's cold account, or an
 * earlier one that still holds users' money.
 *
 * @param own the operator's money in it: its balance at {@code sinceLedger}, less its fees since
 * @param cursor its debits have been read up to here
 */
@Internal
public record ColdHolding(
    Asset asset, Address account, Amount own, long sinceLedger, EventCursor cursor) {

  public EntryKey key() {
    return EntryKey.holding(account, asset);
  }

  /** What these accounts hold of the asset on the chain, in stroops. */
  public static BigInteger total(List<ColdHolding> holdings, Asset asset, ChainState chain) {
    return sum(holdings, asset, holding -> chain.balance(holding.account(), asset));
  }

  public static BigInteger sum(
      List<ColdHolding> holdings, Asset asset, Function<ColdHolding, Amount> figure) {
    return holdings.stream()
        .filter(holding -> holding.asset().equals(asset))
        .map(holding -> BigInteger.valueOf(figure.apply(holding).stroops()))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  Amount usersMoney(ChainState chain) {
    Amount balance = chain.balance(account, asset);
    return balance.minus(own.min(balance));
  }

  ColdHolding withOwn(Amount amount) {
    return new ColdHolding(asset, account, amount, sinceLedger, cursor);
  }

  ColdHolding readTo(EventCursor next) {
    return new ColdHolding(asset, account, own, sinceLedger, next);
  }
}
