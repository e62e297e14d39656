package dev.sluice.reports;

import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes hledger's journal format. Each top-level account is a line of the trial balance. */
final class Hledger {
  static final String HEAD = "decimal-mark .\n";

  /** In a comment, these would end the line or a tag's value, begin a tag, or set a date. */
  private static final Pattern SYNTAX = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}:,\\[\\]\\\\]");

  private Hledger() {}

  /**
   * Brings each line forward, so that the balances of any period are those of the trial balance.
   */
  static String opening(Instant from, TrialBalance balance) {
    StringBuilder postings = new StringBuilder();
    balance.assets().values().stream()
        .flatMap(List::stream)
        .forEach(line -> posting(postings, line.kind(), line.stroops(), line.asset()));
    return postings.isEmpty() ? "" : "\n" + date(from) + " opening balances\n" + postings;
  }

  static String transaction(JournalEntry entry) {
    StringBuilder text = new StringBuilder("\n");
    text.append(date(entry.createdAt())).append(" (").append(entry.number()).append(") ");
    text.append(entry.kind()).append(' ').append(entry.reference()).append('\n');
    Subject subject = entry.subject();
    text.append("    ; time: ").append(entry.createdAt()).append('\n');
    subject.counterparties().forEach(party -> tag(text, "counterparty", party));
    tag(text, "tx_hash", subject.transactionHash());
    tag(text, "order_reference", subject.orderReference());
    tag(text, "description", subject.description());
    tag(text, "settlement", subject.settlement());
    for (JournalEntry.Side side : entry.postings()) {
      String kind = HolderKinds.of(side.holder());
      posting(
          text,
          side.holder().contains("_") ? kind + ":" + side.holder() : kind,
          side.stroops(),
          entry.asset());
    }
    return text.toString();
  }

  private static void posting(
      StringBuilder text, String account, BigInteger stroops, String asset) {
    text.append("    ").append(account).append("  ").append(Amount.format(stroops));
    text.append(" \"").append(asset).append("\"\n");
  }

  private static void tag(StringBuilder text, String name, @Nullable String value) {
    if (value != null) {
      String escaped =
          SYNTAX
              .matcher(value)
              .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
      text.append("    ; ").append(name).append(": ").append(escaped).append('\n');
    }
  }

  private static LocalDate date(Instant time) {
    return LocalDate.ofInstant(time, ZoneOffset.UTC);
  }
}
