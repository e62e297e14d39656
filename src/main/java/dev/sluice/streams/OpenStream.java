package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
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
import org.jspecify.annotations.Nullable;

/** Moves the deposit into escrow and opens the stream. */
public record OpenStream(
    Party payer,
    Party recipient,
    AssetName assetName,
    Amount rate,
    Amount deposit,
    Terms.OnDry onDry,
    Optional<Long> lowFundsLedgers,
    Optional<AutoClaim> autoClaim,
    Metadata metadata,
    @Internal Pacing pacing,
    @Internal @Nullable String description)
    implements Command<Stream> {

  private static final long MAX_NOTICE_LEDGERS = 100_000_000;
  private static final int MAX_DESCRIPTION_CHARACTERS = 500;

  public OpenStream(
      Party payer,
      Party recipient,
      AssetName assetName,
      Amount rate,
      Amount deposit,
      Terms.OnDry onDry,
      Optional<Long> lowFundsLedgers,
      Optional<AutoClaim> autoClaim,
      Metadata metadata) {
    this(
        payer,
        recipient,
        assetName,
        rate,
        deposit,
        onDry,
        lowFundsLedgers,
        autoClaim,
        metadata,
        new Pacing.ByLedger(rate, null),
        null);
  }

  public static OpenStream read(String payer, Fields body, Custody custody, Rate rate) {
    Party recipient = Party.read(body, "recipient", custody);
    AssetName asset = body.required("asset", AssetName::parse);
    Pacing pacing = Pacing.read(body, rate);
    return new OpenStream(
        Party.of(payer),
        recipient,
        asset,
        pacing.ratePerLedger(),
        body.amount("deposit"),
        body.choice("on_dry", Terms.OnDry.class).orElse(Terms.OnDry.ACCRUE),
        body.number("low_funds_ledgers", 1, MAX_NOTICE_LEDGERS),
        body.object("auto_claim", AutoClaim.FIELDS).map(AutoClaim::read),
        body.metadata("metadata"),
        pacing,
        body.optional("description", Fields.text(MAX_DESCRIPTION_CHARACTERS)).orElse(null));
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
    LedgerTime now = work.ledger();
    Timetable dates = pacing.timetable(now);
    Terms terms =
        new Terms(
            from.id(),
            to.id(),
            asset,
            onDry,
            lowFundsLedgers.orElse(null),
            metadata,
            dates == null ? now.sequence() : dates.ledgerAt(dates.start(), now),
            work.now(),
            dates,
            description);
    Accrual accrual = pacing.accrual(dates == null ? now.sequence() : dates.start());
    Stream stream =
        Stream.open(
            work.newId(Stream.PREFIX), terms, accrual, deposit, schedule, terms.pointOf(now));
    work.fund("stream.deposit", stream.id(), asset, from.id(), to.id(), deposit);
    StreamRecorder.record(work, stream, "stream.created");
    return stream;
  }
}
