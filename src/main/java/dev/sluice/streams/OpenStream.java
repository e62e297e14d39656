package dev.sluice.streams;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.stellar.Custody;
import java.util.Optional;

/** Moves the deposit into escrow and starts the stream at the current ledger. */
public record OpenStream(
    Party payer,
    Party recipient,
    AssetName assetName,
    Amount rate,
    Amount deposit,
    Terms.OnDry onDry,
    Optional<Long> lowFundsLedgers,
    Optional<AutoClaim> autoClaim,
    Metadata metadata)
    implements Command<Stream> {

  private static final long MAX_NOTICE_LEDGERS = 100_000_000;

  public static OpenStream read(String payer, Fields body, Custody custody, Rate rate) {
    return new OpenStream(
        Party.of(payer),
        Party.read(body, "recipient", custody),
        body.required("asset", AssetName::parse),
        rate.read(body),
        body.amount("deposit"),
        body.choice("on_dry", Terms.OnDry.class).orElse(Terms.OnDry.ACCRUE),
        body.number("low_funds_ledgers", 1, MAX_NOTICE_LEDGERS),
        body.object("auto_claim", AutoClaim.FIELDS).map(AutoClaim::read),
        body.metadata("metadata"));
  }

  @Override
  public void declare(Needs needs) {
    Guard.declare(needs);
    payer.declareBalance(needs, assetName.declare(needs));
    recipient.declare(needs);
  }

  @Override
  public Stream apply(Work work) {
    Asset asset = assetName.resolve(work);
    Account from = payer.resolve(work);
    Account to = recipient.resolve(work);
    if (from.id().equals(to.id())) {
      throw Refusal.rule("same_account", "recipient is your own account");
    }
    AutoClaim schedule =
        autoClaim.map(on -> on.start(work, to, "auto_claim.withdraw")).orElse(null);
    Guard.admit(work, asset, from, to);
    from.requireApproval(work);
    work.ledger().requireFresh();
    long now = work.ledger().sequence();
    Terms terms =
        new Terms(
            from.id(),
            to.id(),
            asset,
            onDry,
            lowFundsLedgers.orElse(null),
            metadata,
            now,
            work.now());
    Stream stream = Stream.open(work.newId("str"), terms, rate, deposit, schedule);
    work.move("stream.deposit", stream.id(), asset, from.id(), stream.id(), deposit);
    StreamRecorder.record(work, stream, "stream.created");
    return stream;
  }
}
