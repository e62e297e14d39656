package dev.sluice.payouts;

import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Memo;
import dev.sluice.stellar.Tag;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Stellar address and memo that a payout is sent to. */
public record Destination(Address address, @Nullable Memo memo) {
  /** Only spaces, control characters and invisible characters. */
  private static final Pattern BLANK = Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cf}]*");

  /** Reads the fields {@code destination}, {@code memo} and {@code memo_type}. */
  public record Asked(Optional<Address> address, Optional<Memo> memo) {
    public static final Asked DEFAULT = new Asked(Optional.empty(), Optional.empty());

    public static Asked read(Fields body) {
      Optional<Memo.Type> type = body.choice("memo_type", Memo.Type.class);
      if (type.isPresent() && !body.has("memo")) {
        throw body.invalid("memo", "is required with memo_type");
      }
      return new Asked(
          body.optional("destination", Address::parse),
          body.optional("memo", text -> Memo.parse(type.orElse(Memo.Type.TEXT), text))
              .filter(memo -> !isBlank(memo)));
    }

    public Optional<Destination> or(@Nullable Address fallback) {
      return address
          .or(() -> Optional.ofNullable(fallback))
          .map(to -> new Destination(to, memo.orElse(null)));
    }

    /**
     * The destination, or else the fallback. {@code why} tells the user why there is no fallback.
     */
    public Destination require(@Nullable Address fallback, String why) {
      return or(fallback)
          .orElseThrow(() -> Refusal.invalid("destination", "is required, since " + why));
    }
  }

  /** The tag that the recipient would see. As on the network, an M address overrides a memo. */
  Optional<Tag> tag() {
    return address.tag().or(() -> Optional.ofNullable(memo).flatMap(Memo::tag));
  }

  /** A blank memo tells the recipient nothing. Release 0.1.0 stored payouts that have one. */
  boolean hasMemo() {
    return memo != null && !isBlank(memo);
  }

  private static boolean isBlank(Memo memo) {
    return BLANK.matcher(memo.value()).matches();
  }
}
