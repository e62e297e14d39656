package dev.sluice.remittances;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.config.MasterKey;
import dev.sluice.http.Fields;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.policy.PolicyStore;
import dev.sluice.stellar.Custody;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Creates a remittance and moves its amount into escrow. Another feature may call {@link #declare}
 * and {@link #apply} from its own command, with its own {@link Funding}.
 *
 * @param sender the account that may cancel and dispute it, and whose daily limits it uses
 * @param sealing the key that encrypts the beneficiary's details
 */
public record OpenRemittance(
    String sender,
    Funding funding,
    Party agent,
    AssetName assetName,
    Amount amount,
    Options options,
    MasterKey sealing)
    implements Command<Remittance> {
  /** The fields that {@link #read} takes. */
  public static final List<String> FIELDS =
      List.of(
          "agent",
          "asset",
          "amount",
          "currency",
          "country",
          "integrator",
          "not_before",
          "expires_in_seconds",
          "proof_commitment",
          "beneficiary",
          "metadata");

  private static final long MAX_EXPIRY_SECONDS = Duration.ofDays(3650).toSeconds();

  /** The optional fields of a request. */
  public record Options(
      Corridor corridor,
      Optional<String> integrator,
      Optional<Instant> notBefore,
      Optional<Long> expiresInSeconds,
      Optional<Commitment> commitment,
      Optional<Beneficiary> beneficiary,
      Metadata metadata) {

    public static Options read(Fields body) {
      return new Options(
          Corridor.read(body),
          body.optional("integrator", Fields.id(Account.PREFIX)),
          body.time("not_before"),
          body.number("expires_in_seconds", 1, MAX_EXPIRY_SECONDS),
          body.optional("proof_commitment", Commitment::parse),
          Beneficiary.read(body),
          body.metadata("metadata"));
    }
  }

  public static OpenRemittance read(
      String sender, Fields body, Custody custody, MasterKey sealing) {
    return new OpenRemittance(
        sender,
        Funding.ownBalance(sender),
        Party.read(body, "agent", custody),
        body.required("asset", AssetName::parse),
        body.amount("amount"),
        Options.read(body),
        sealing);
  }

  @Override
  public void declare(Needs needs) {
    Guard.declare(needs);
    needs.row(AccountStore.BY_ID, sender);
    Optional<Account> account = agent.declare(needs);
    // Given an id, the agent's row loads together with its account, which saves a round trip.
    (agent instanceof Party.ById named ? Optional.of(named.id()) : account.map(Account::id))
        .ifPresent(id -> Partner.Kind.AGENT.declare(needs, id));
    options
        .integrator()
        .ifPresent(
            id -> {
              needs.row(AccountStore.BY_ID, id);
              Partner.Kind.INTEGRATOR.declare(needs, id);
            });
    Optional<Asset> asset = assetName.declare(needs);
    asset.ifPresent(known -> needs.balance(funding.source(), known));
    DailyLimitUsage.declare(needs, sender, asset, options.corridor());
  }

  @Override
  public Remittance apply(Work work) {
    Asset asset = assetName.resolve(work);
    Account from = AccountStore.get(work, sender);
    Account to = Agents.require(work, sender, agent);
    Guard.admit(work, asset, from, to);
    from.requireApproval(work);
    Quote quote = Quote.of(asset, amount, work.get(PolicyStore.CURRENT), integrator(work));
    DailyLimitUsage.spend(work, sender, asset, options.corridor(), amount);
    String id = work.newId(Remittance.PREFIX);
    Terms terms =
        new Terms(
            sender,
            to.id(),
            funding,
            quote,
            options.corridor(),
            options.notBefore().orElse(null),
            options.expiresInSeconds().map(seconds -> deadline(work, seconds)).orElse(null),
            options.commitment().orElse(null),
            options.beneficiary().map(details -> details.seal(sealing, id)).orElse(null),
            options.metadata(),
            work.now(),
            Partner.Kind.AGENT.require(work, to.id()).fee());
    Step created = Step.now(work, Step.Kind.CREATED, sender, null);
    work.fund(created.kind().eventType(), id, asset, funding.source(), to.id(), amount);
    return Remittances.record(
        work, new Remittance(id, terms, Remittance.Status.PENDING, List.of(created)));
  }

  private Optional<Partner> integrator(Work work) {
    return options
        .integrator()
        .map(
            id -> {
              Partner integrator = Partner.Kind.INTEGRATOR.require(work, id);
              Guard.admitRelease(work, AccountStore.get(work, id));
              return integrator;
            });
  }

  /** Needs a fresh ledger: a deadline counted from a stale close time might have passed already. */
  private Instant deadline(Work work, long seconds) {
    work.ledger().requireFresh();
    Instant deadline = work.ledger().closedAt().plusSeconds(seconds);
    if (options.notBefore().filter(unlock -> !unlock.isBefore(deadline)).isPresent()) {
      throw Refusal.rule(
          "expires_while_locked",
          "not_before must be before the remittance expires at " + deadline);
    }
    return deadline;
  }
}
