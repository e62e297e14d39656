package dev.sluice.x402;

import dev.sluice.payouts.Sponsored;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.AuthorizedCall;
import dev.sluice.stellar.ContractValue;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.Simulation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A verified payment, with the data needed to build its transaction. */
public record Verified(Requirements requirements, String payer, long nonce, Sponsored.Cargo cargo) {
  private static final String BALANCE_ERROR = "Error(Contract, #10)";
  private static final int MAX_ERROR_CHARACTERS = 200;

  /** The payer's node may be ahead of ours. The reference facilitator allows the same. */
  private static final int EXPIRY_TOLERANCE_LEDGERS = 2;

  /** Checks a payment against its simulation, or throws {@link Invalid}. */
  static Verified of(ParsedPayment payment, Simulation simulation, Limits limits) {
    try {
      checkExpiry(payment, simulation.ledger(), limits);
      checkSuccess(simulation);
      checkEvents(payment, simulation.events());
      checkFee(simulation, limits);
    } catch (Invalid invalid) {
      throw invalid.by(payment.payer());
    }
    // A bid is only a maximum. Bidding the whole cap at once means that the caller never waits
    // for a fee increase.
    return new Verified(
        payment.requirements(),
        payment.payer(),
        payment.nonce(),
        new Sponsored.Cargo(
            payment.call().operation(), simulation.resources(), limits.feeCapStroops()));
  }

  /** The terms of this payment, when {@code account} collects it. */
  public Sponsored.Terms terms(String account, @Nullable String paywall, @Nullable String request) {
    return new Sponsored.Terms(
        account,
        payer,
        nonce,
        requirements.payTo(),
        requirements.asset(),
        requirements.amount(),
        paywall,
        request);
  }

  private static void checkExpiry(ParsedPayment payment, long ledger, Limits limits) {
    long latest =
        ledger
            + limits.ledgersIn(payment.requirements().maxTimeoutSeconds())
            + EXPIRY_TOLERANCE_LEDGERS;
    for (AuthorizedCall.Authorization entry : payment.call().authorizations()) {
      if (entry.lastLedger() > latest) {
        throw new Invalid(
            "invalid_exact_stellar_signature_expiration_too_far",
            "an authorization must expire by ledger " + latest);
      }
      if (entry.lastLedger() <= ledger) {
        throw Invalid.payload(
            "authorization_expired", "the authorization ended with ledger " + entry.lastLedger());
      }
    }
  }

  private static void checkSuccess(Simulation simulation) {
    String error = simulation.error();
    if (error == null) {
      return;
    }
    String headline = error.lines().findFirst().orElse("");
    if (headline.contains(BALANCE_ERROR)) {
      throw new Invalid(
          "insufficient_funds", "the payer has too little, or the recipient has no room for it");
    }
    String summary = error.replaceAll("[^!-~]+", " ");
    throw Invalid.payload(
        "simulation_failed",
        summary.substring(0, Math.min(summary.length(), MAX_ERROR_CHARACTERS)));
  }

  /** Any other event, such as a mint or a burn, may be another change of a balance. */
  private static void checkEvents(ParsedPayment payment, List<Simulation.Published> events) {
    if (!events.stream().allMatch(Verified::isTransfer)) {
      throw Invalid.payload("event_not_transfer", "the call does something besides a transfer");
    }
    if (events.size() != 1) {
      throw Invalid.payload(
          events.isEmpty() ? "no_transfer_events" : "multiple_transfers",
          "the call makes " + events.size() + " transfers, not one");
    }
    Simulation.Published event = events.get(0);
    Requirements required = payment.requirements();
    require(event.contract().equals(required.asset()), "asset");
    require(event.topics().get(1).equals(ContractValue.address(payment.payer())), "from");
    require(paysRecipient(event, required.payTo()), "to");
    ContractValue amount = event.data().field("amount").orElse(event.data());
    require(amount.equals(ContractValue.i128(required.amount())), "amount");
  }

  private static boolean isTransfer(Simulation.Published event) {
    return event.topics().size() >= 3
        && event.topics().get(0).equals(ContractValue.symbol("transfer"));
  }

  /**
   * Whether the event pays {@code payTo}. For an M address, the event names the G address and has
   * the id in its data.
   */
  private static boolean paysRecipient(Simulation.Published event, String payTo) {
    Address recipient = new Address(payTo);
    return event.topics().get(2).equals(ContractValue.address(recipient.account().text()))
        && (!recipient.isMuxed()
            || event.data().field("to_muxed_id").equals(recipient.tag().map(ContractValue::u64)));
  }

  private static void require(boolean matches, String part) {
    if (!matches) {
      throw Invalid.payload(
          "event_wrong_" + part, "the simulated transfer has another \"" + part + "\"");
    }
  }

  private static void checkFee(Simulation simulation, Limits limits) {
    if (simulation.resourceFeeStroops() > limits.feeCapStroops() - PayoutSigner.MIN_FEE_STROOPS) {
      throw Invalid.payload(
          "fee_exceeds_maximum",
          "its resources cost "
              + simulation.resourceFeeStroops()
              + " stroops, and the cap on the whole fee is "
              + limits.feeCapStroops());
    }
  }
}
