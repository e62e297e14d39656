package dev.sluice.sandbox;

import java.util.ArrayList;
import java.util.List;

/** Applies queued transactions to the pending changes of one ledger. */
final class LedgerBuilder {
  private final Bytes networkId;
  private final LedgerChanges entries;
  private final long ledger;
  private final long closeTime;

  LedgerBuilder(Bytes networkId, LedgerChanges entries, long ledger, long closeTime) {
    this.networkId = networkId;
    this.entries = entries;
    this.ledger = ledger;
    this.closeTime = closeTime;
  }

  /**
   * Drops the transactions that have become invalid and applies the rest, numbered from {@code
   * firstOrder}.
   */
  List<AppliedTransaction> apply(List<Envelope> waiting, int firstOrder) {
    Validator validator = new Validator(entries, new CloseTimeRange(ledger, closeTime, closeTime));
    List<Envelope> included =
        waiting.stream().filter(envelope -> validator.rejection(envelope).isEmpty()).toList();
    // Every fee is taken before anything runs, so no transaction can spend another's fee.
    for (Envelope envelope : included) {
      entries.put(entries.existingAccount(envelope.feeSource()).plus(-envelope.fee()));
    }
    List<AppliedTransaction> applied = new ArrayList<>();
    for (Envelope envelope : included) {
      List<List<Bytes>> events = new ArrayList<>();
      TransactionOutcome outcome = run(envelope, validator, events);
      applied.add(
          AppliedTransaction.of(
              networkId, ledger, firstOrder + applied.size(), envelope, outcome, events));
    }
    return applied;
  }

  // Validates the transaction again, because an earlier one in this ledger may have changed its
  // source account, and then runs it.
  private TransactionOutcome run(Envelope envelope, Validator validator, List<List<Bytes>> events) {
    Transaction transaction = envelope.transaction();
    ResultCode code = validator.checkPreconditions(transaction, 0);
    TransactionOutcome checked = TransactionOutcome.of(code);
    if (code == ResultCode.SUCCESS) {
      checked = validator.checkAuthority(transaction, 0);
      Account source = entries.existingAccount(transaction.source());
      entries.put(source.with(new Account.Sequence(transaction.sequence(), ledger, closeTime)));
    }
    removePreAuthorization(envelope.feeSource(), envelope.hash());
    removePreAuthorization(transaction.source(), transaction.hash());
    transaction.steps().forEach(step -> removePreAuthorization(step.source(), transaction.hash()));
    return checked.succeeded() ? runOperations(transaction, events) : checked;
  }

  // The operations after a failed one still run, so that each has a result of its own.
  private TransactionOutcome runOperations(Transaction transaction, List<List<Bytes>> events) {
    LedgerChanges all = new LedgerChanges(entries);
    List<Outcome> outcomes = new ArrayList<>();
    for (Transaction.Step step : transaction.steps()) {
      OperationContext context =
          new OperationContext(
              step.source(),
              new LedgerChanges(all),
              new TokenEvents(networkId, transaction.memo()),
              ledger,
              closeTime);
      Outcome outcome =
          all.account(step.source()) == null
              ? Outcome.NO_SOURCE_ACCOUNT
              : step.operation().apply(context);
      if (outcome.succeeded() && !transaction.mayWrite(context.entries().changedKeys())) {
        outcome = ContractTransfer.TRAPPED;
      }
      if (outcome.succeeded()) {
        all.apply(context.entries());
        events.add(context.events().packed());
      }
      outcomes.add(outcome);
    }
    TransactionOutcome outcome = TransactionOutcome.of(outcomes);
    if (outcome.succeeded()) {
      entries.apply(all);
    }
    return outcome;
  }

  private void removePreAuthorization(AccountId id, Bytes hash) {
    Account account = entries.account(id);
    SignerKey spent = SignerKey.preAuthorizing(hash);
    if (account != null
        && account.options().signers().stream().anyMatch(signer -> signer.key().equals(spent))) {
      entries.put(account.with(account.options().withSigner(new Signer(spent, 0))));
    }
  }
}
