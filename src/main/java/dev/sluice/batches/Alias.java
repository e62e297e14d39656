package dev.sluice.batches;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Another header for a column, which counts only where the usual one is absent.
 *
 * @param unit the asset code in a header such as {@code Amount (USDC)}
 */
record Alias(Column column, Optional<String> unit) {
  /** Picks among the assets that share a code. It is no field of a request. */
  static final Column ISSUER = new Column("issuer", Column.Type.TEXT);

  /** The memo column of the Stellar Disbursement Platform. */
  static final String WALLET_MEMO = "walletaddressmemo";

  private static final int MAX_HEADER_CHARACTERS = 80;

  /** Headers that can only mean the party's Stellar address. */
  private static final Set<String> ADDRESSES =
      Set.of("walletaddress", "stellaraddress", "stellaraccount", "stellarwallet", "publickey");

  /** Headers that may also stand over names or postal addresses. */
  private static final Pattern PARTIES =
      Pattern.compile(
          "(to|payto|sendto|destination|recipient|receiver|payee|agent)(address|account|accountid|wallet|walletaddress|id)?");

  private static final Set<String> ROLELESS = Set.of("address", "account", "accountid", "wallet");

  private static final Pattern ISSUERS =
      Pattern.compile("(asset|token|currency)?issuer(address|account|accountid|id|key|publickey)?");
  private static final Set<String> ASSETS = Set.of("assetcode", "token", "coin", "currency");
  private static final Set<String> AMOUNTS =
      Set.of("paymentamount", "payoutamount", "transferamount", "amounttopay", "amounttosend");

  /** An unbracketed word counts as a unit only if it is written like an asset code. */
  static final String CODE = "[A-Z][A-Z0-9]{2,11}|(?i:usdc|eurc|xlm)";

  private static final List<Pattern> WITH_UNIT =
      List.of(
          Pattern.compile("(?<name>.+?)[(\\[] *(?i:in )?(?<unit>[^()\\[\\] ]{1,12}) *[)\\]][ *:]*"),
          Pattern.compile("(?<name>.+?)[ _,-]+(?i:in[ _])?(?<unit>" + CODE + ")"),
          Pattern.compile("(?<unit>" + CODE + ")[ _-]+(?<name>.+)"));

  static Optional<Alias> of(String header, Kind kind) {
    if (header.length() > MAX_HEADER_CHARACTERS) {
      return Optional.empty();
    }
    String letters = Column.letters(header);
    if (ISSUERS.matcher(letters).matches()) {
      return Optional.of(new Alias(ISSUER, Optional.empty()));
    }
    return Column.named(usualName(letters, kind), kind.columns())
        .map(column -> new Alias(column, Optional.empty()))
        .or(() -> withUnit(header, kind));
  }

  static boolean meansAddress(String header) {
    return ADDRESSES.contains(Column.letters(header));
  }

  /** Whether a header leaves open whose address it stands over. */
  static boolean namesNoRole(String header) {
    return ROLELESS.contains(Column.letters(header));
  }

  /** The usual name that a header stands for, or an empty string. */
  private static String usualName(String letters, Kind kind) {
    if (ADDRESSES.contains(letters)
        || ROLELESS.contains(letters)
        || PARTIES.matcher(letters).matches()) {
      return kind.partyField();
    }
    if (ASSETS.contains(letters)) {
      return "asset";
    }
    if (AMOUNTS.contains(letters)) {
      return "amount";
    }
    return letters.equals(WALLET_MEMO) ? "memo" : "";
  }

  private static Optional<Alias> withUnit(String header, Kind kind) {
    for (Pattern form : WITH_UNIT) {
      Matcher parts = form.matcher(header.replaceAll("[\\s\\p{Z}]+", " "));
      if (parts.matches()) {
        String name = Column.letters(parts.group("name"));
        Optional<Column> amount =
            Column.named(AMOUNTS.contains(name) ? "amount" : name, kind.columns())
                .filter(column -> column.type() == Column.Type.AMOUNT);
        if (amount.isPresent()) {
          return Optional.of(new Alias(amount.get(), Optional.of(parts.group("unit"))));
        }
      }
    }
    return Optional.empty();
  }
}
