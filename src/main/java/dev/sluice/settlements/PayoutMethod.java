package dev.sluice.settlements;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.payouts.Destination;
import dev.sluice.payouts.Order;
import dev.sluice.payouts.Payout;
import dev.sluice.remittances.Agents;
import dev.sluice.remittances.Beneficiary;
import dev.sluice.remittances.Corridor;
import dev.sluice.remittances.Funding;
import dev.sluice.remittances.OpenRemittance;
import dev.sluice.remittances.Remittance;
import dev.sluice.stellar.Memo;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;

/**
 * How a settlement is paid: to a wallet by a payout, or through an agent by a remittance. The money
 * is in that payout's or remittance's escrow, so a settlement has none of its own.
 */
sealed interface PayoutMethod {

  void declare(Needs needs, Settlements settlements, String merchant, Asset asset);

  /**
   * Validates the method and fills in its defaults. {@link #recipient}, {@link #start} and {@link
   * #addTo} may be called only on the result.
   */
  PayoutMethod resolve(Work work, Settlements settlements, Account merchant);

  /** The address, or the agent's account. */
  String recipient();

  Carrier start(
      Work work, Settlements settlements, String id, String merchant, Asset asset, Amount amount);

  Json addTo(Json json);

  /** The payout or remittance that pays a settlement, and its fee. */
  record Carrier(String id, Amount fee) {}

  record ToWallet(Destination.Asked asked) implements PayoutMethod {
    @Override
    public void declare(Needs needs, Settlements settlements, String merchant, Asset asset) {
      needs
          .row(AccountStore.BY_ID, merchant)
          .flatMap(account -> asked.or(account.address()))
          .ifPresent(to -> settlements.payouts().declare(needs, merchant, asset, to));
    }

    @Override
    public PayoutMethod resolve(Work work, Settlements settlements, Account merchant) {
      Destination to = asked.require(merchant.address(), "the account has no address");
      if (settlements.custody().owns(to.address())) {
        throw Refusal.rule(
            "own_address",
            "destination is this gateway's custody account; make a transfer instead");
      }
      return new ToWallet(new Destination.Asked(Optional.of(to.address()), asked.memo()));
    }

    @Override
    public String recipient() {
      return asked.address().orElseThrow().text();
    }

    @Override
    public Carrier start(
        Work work,
        Settlements settlements,
        String id,
        String merchant,
        Asset asset,
        Amount amount) {
      Order order =
          new Order(
              merchant,
              merchant,
              SettlementEnd.PURPOSE,
              id,
              asset,
              amount,
              asked.or(null).orElseThrow(),
              Metadata.NONE);
      Payout payout = settlements.payouts().startLessFee(work, order);
      return new Carrier(payout.id(), payout.fee());
    }

    @Override
    public Json addTo(Json json) {
      return json.put("method", "wallet")
          .put("destination", recipient())
          .put("memo", asked.memo().map(Memo::value).orElse(null))
          .put("memo_type", asked.memo().map(Memo::type).orElse(null));
    }
  }

  /**
   * Pays in local currency, through a remittance agent.
   *
   * @param rate units of the corridor's currency for one unit of the asset
   */
  record ThroughAgent(
      Party agent,
      Corridor corridor,
      Amount rate,
      long expiresInSeconds,
      Optional<Beneficiary> beneficiary)
      implements PayoutMethod {
    private static final long DEFAULT_EXPIRY_SECONDS = Duration.ofDays(7).toSeconds();
    private static final long MAX_EXPIRY_SECONDS = Duration.ofDays(365).toSeconds();

    static ThroughAgent read(Fields body, Party agent) {
      if (!body.has("currency")) {
        throw body.invalid("currency", "is required with agent");
      }
      return new ThroughAgent(
          agent,
          Corridor.read(body),
          body.amount("rate"),
          body.number("expires_in_seconds", 1, MAX_EXPIRY_SECONDS).orElse(DEFAULT_EXPIRY_SECONDS),
          Beneficiary.read(body));
    }

    ThroughAgent withBeneficiary(Beneficiary recipient) {
      return new ThroughAgent(agent, corridor, rate, expiresInSeconds, Optional.of(recipient));
    }

    /**
     * Converts at the rate, rounding down. The result is text, since it can exceed the largest
     * amount.
     */
    String inLocalCurrency(Amount amount) {
      return Amount.format(
          BigInteger.valueOf(amount.stroops())
              .multiply(BigInteger.valueOf(rate.stroops()))
              .divide(BigInteger.valueOf(Amount.STROOPS_PER_UNIT)));
    }

    @Override
    public void declare(Needs needs, Settlements settlements, String merchant, Asset asset) {
      // The rows that a remittance needs depend on neither its reference nor its amount.
      remittance(settlements, "", merchant, asset, Amount.ZERO).declare(needs);
      Agents.declare(needs, agent);
    }

    @Override
    public PayoutMethod resolve(Work work, Settlements settlements, Account merchant) {
      return new ThroughAgent(
          Party.of(Agents.require(work, merchant.id(), agent).id()),
          corridor,
          rate,
          expiresInSeconds,
          beneficiary);
    }

    @Override
    public String recipient() {
      return ((Party.ById) agent).id();
    }

    @Override
    public Carrier start(
        Work work,
        Settlements settlements,
        String id,
        String merchant,
        Asset asset,
        Amount amount) {
      Remittance opened = remittance(settlements, id, merchant, asset, amount).apply(work);
      return new Carrier(opened.id(), opened.terms().quote().fee());
    }

    @Override
    public Json addTo(Json json) {
      return json.put("method", "agent")
          .put("agent", recipient())
          .put("currency", corridor.currency())
          .put("country", corridor.country())
          .put("rate", rate);
    }

    /** The agent sees the rate in the metadata, and agrees to it by starting the remittance. */
    private OpenRemittance remittance(
        Settlements settlements, String id, String merchant, Asset asset, Amount amount) {
      Metadata terms = new Metadata(new Json().put("rate", rate).done().encode());
      OpenRemittance.Options options =
          new OpenRemittance.Options(
              corridor,
              Optional.empty(),
              Optional.empty(),
              Optional.of(expiresInSeconds),
              Optional.empty(),
              beneficiary,
              terms);
      return new OpenRemittance(
          merchant,
          new Funding(merchant, SettlementEnd.PURPOSE, id),
          agent,
          new AssetName(asset.toString()),
          amount,
          options,
          settlements.sealing());
    }
  }
}
