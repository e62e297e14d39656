package dev.sluice.payouts;

import dev.sluice.limits.DestinationStore;
import dev.sluice.limits.Outflows;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Why a payout fails or waits. Codes from the network keep the network's names. */
final class Reasons {
  static final String NO_DESTINATION = "no_destination";
  static final String NO_TRUST = "no_trust";
  static final String NOT_AUTHORIZED = "not_authorized";
  static final String LINE_FULL = "line_full";
  static final String MEMO_REQUIRED = "memo_required";
  static final String CANCELLED = "cancelled";
  static final String FAILED_IN_REVIEW = "failed_in_review";
  static final String NOT_INCLUDED = "not_included";
  static final String FEE_CAP_REACHED = "fee_cap_reached";
  static final String CUSTODY_UNDERFUNDED = "custody_underfunded";
  static final String CHANNEL_UNDERFUNDED = "channel_underfunded";
  static final String HISTORY_MISSING = "history_missing";

  static final String RESTORED_BACKUP = "restored_backup";
  static final String OPERATOR_UNDERFUNDED = "operator_underfunded";
  static final String DESTINATION_BLOCKED = "destination_blocked";
  static final String PAYOUTS_HELD = "payouts_held";
  static final String UNEXPLAINED_DEBIT = "unexplained_debit";
  static final String CUSTODY_FROZEN = "custody_frozen";
  static final String LEDGER_STALE = "ledger_stale";

  static final String REJECTED = "rejected";
  static final String GATEWAY_DAILY_LIMIT = "gateway_daily_limit";

  /** Every reason that {@link PayoutControls} can give. */
  private static final Map<String, String> CONTROLS =
      Map.ofEntries(
          Map.entry("paused", "The operator has paused the gateway."),
          Map.entry("account_blocked", "The paying account is blocked."),
          Map.entry("account_disabled", "The paying account is disabled."),
          Map.entry("account_not_allowed", "The paying account is not on the allow list."),
          Map.entry("kyc_required", "The paying account has no current KYC approval."),
          Map.entry(
              "asset_stopped",
              "The asset is stopped until the operator has settled a shortfall in custody."),
          Map.entry(DESTINATION_BLOCKED, "The destination cannot be paid."),
          Map.entry(
              PAYOUTS_HELD,
              "Nothing is signed until an operator has reviewed unknown transactions."),
          Map.entry(
              CUSTODY_FROZEN, "The issuer has frozen the custody account's holding of this asset."),
          Map.entry(
              UNEXPLAINED_DEBIT,
              "Nothing is signed until an admin has explained a debit of the custody account."),
          Map.entry(
              Outflows.REVIEW_REQUIRED,
              "An operator has to release it, because of how much has left the account in 24 hours."),
          Map.entry(
              GATEWAY_DAILY_LIMIT,
              "It would take the gateway past what it may pay out in 24 hours."),
          Map.entry(
              DestinationStore.NOT_SAVED,
              "The paying account is limited to saved destinations, and this is not a usable one."),
          Map.entry(LEDGER_STALE, "The gateway is out of sync with the Stellar network."));

  private Reasons() {}

  /** Whether a payout with this reason stays out of the signing queue until a control changes. */
  static boolean isControl(@Nullable String code) {
    return code != null && CONTROLS.containsKey(code);
  }

  static String explain(String code) {
    return switch (code) {
      case OPERATOR_UNDERFUNDED -> "The operator has no XLM of its own left for the network fee.";
      case NO_DESTINATION ->
          "The destination account does not exist. Only 1 XLM or more, to a G address, can create it.";
      case NO_TRUST -> "The destination has no trustline for this asset.";
      case NOT_AUTHORIZED -> "The issuer has not authorized the destination to hold this asset.";
      case LINE_FULL -> "The amount would take the destination past the limit of its trustline.";
      case MEMO_REQUIRED -> "The destination requires a memo. Give one, or use its M address.";
      case CANCELLED -> "It was cancelled before it was sent.";
      case REJECTED -> "An operator reviewed it, and did not release it.";
      case FAILED_IN_REVIEW -> "An operator found that it was not paid.";
      case NOT_INCLUDED -> "The network did not include its transaction in time.";
      case FEE_CAP_REACHED ->
          "The network is not including it at the highest fee that the operator allows.";
      case CUSTODY_UNDERFUNDED -> "The custody account cannot spend this much of the asset now.";
      case CHANNEL_UNDERFUNDED -> "No channel account has the XLM for the network fee.";
      case HISTORY_MISSING ->
          "Its sequence number was used, and the node no longer holds the ledgers that show by what.";
      case RESTORED_BACKUP ->
          "The books may have been restored from before a transaction that paid it.";
      default ->
          CONTROLS.getOrDefault(
              code, "The network refused its transaction with the code " + code + ".");
    };
  }
}
