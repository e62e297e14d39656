package dev.sluice.batches;

import dev.sluice.books.Command;
import dev.sluice.books.MaxFee;
import dev.sluice.config.MasterKey;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.payouts.Payout;
import dev.sluice.payouts.Payouts;
import dev.sluice.payouts.Withdraw;
import dev.sluice.remittances.OpenRemittance;
import dev.sluice.remittances.Remittance;
import dev.sluice.stellar.Custody;
import dev.sluice.streams.OpenStream;
import dev.sluice.streams.Rate;
import dev.sluice.transfers.SendTransfer;
import io.vertx.core.json.JsonObject;

/** Maps CSV rows to commands. A row runs the same command as the equivalent single request. */
public record Commands(Payouts payouts, Custody custody, Rate rate, MasterKey masterKey) {
  /**
   * Builds a command that reports the object that it creates. Rejects invalid fields as the single
   * request would.
   */
  Command<Outcome.Created> read(Kind kind, String account, JsonObject request) {
    Fields body = new Fields(request, "");
    return switch (kind) {
      case TRANSFERS ->
          SendTransfer.read(account, body, custody).map(made -> new Outcome.Created(made.id()));
      case WITHDRAWALS ->
          MaxFee.read(body)
              .limit(Withdraw.read(payouts, account, body), Payout::fee)
              .map(made -> new Outcome.Created(made.id(), made.fee()));
      case STREAMS ->
          OpenStream.read(account, body, custody, rate).map(made -> new Outcome.Created(made.id()));
      case REMITTANCES ->
          MaxFee.read(body)
              .limit(OpenRemittance.read(account, body, custody, masterKey), Commands::fee)
              .map(made -> new Outcome.Created(made.id(), fee(made)));
    };
  }

  private static Amount fee(Remittance remittance) {
    return remittance.amount().minus(remittance.terms().quote().agentAmount());
  }

  /**
   * Builds a command that returns the row's own error as an {@link Outcome}. It throws only for
   * temporary errors, such as a pause.
   */
  Command<Outcome> attempt(Kind kind, String account, JsonObject request) {
    Command<Outcome.Created> command;
    try {
      command = read(kind, account, request);
    } catch (Refusal refusal) {
      // The row was valid at upload, but the release or the settings have changed since.
      return Command.of(needs -> {}, work -> Outcome.rejected(refusal));
    }
    return Command.of(
        command::declare,
        work ->
            work.<Outcome>attempt(
                () -> command.apply(work),
                refusal -> {
                  if (refusal.isPassing()) {
                    throw refusal;
                  }
                  return Outcome.rejected(refusal);
                }));
  }
}
