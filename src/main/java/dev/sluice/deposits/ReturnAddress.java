package dev.sluice.deposits;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.stellar.Address;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where money goes back to when the request names no destination.
 *
 * @param name a G or M address or an account's id. Null if Sluice cannot tell
 * @param why if it cannot, the end of a sentence that begins "destination is required, since"
 * @param temporary whether asking again may give an address
 */
@Internal
public record ReturnAddress(@Nullable String name, @Nullable String why, boolean temporary) {
  static final ReturnAddress NODE_UNAVAILABLE =
      new ReturnAddress(null, "the Stellar node did not say which address paid", true);

  /** What the sender alone says. For a G address, the transaction may hold a more exact one. */
  public static ReturnAddress ofSender(Optional<String> sender) {
    if (sender.isEmpty()) {
      return unknown("nobody sent more than half of the money");
    }
    return Account.isId(sender.get()) || Address.isValid(sender.get())
        ? of(sender.get())
        : unknown("the payer is a contract, a pool or a claimable balance");
  }

  public static ReturnAddress of(String name) {
    return new ReturnAddress(name, null, false);
  }

  public static ReturnAddress unknown(String why) {
    return new ReturnAddress(null, why, false);
  }

  public String require() {
    if (name != null) {
      return name;
    }
    throw temporary
        ? Refusal.unavailable("network_unavailable", why + "; try again")
        : Refusal.invalid("destination", "is required, since " + why);
  }

  public JsonObject toJson() {
    return new Json().put("destination", name).put("reason", why).done();
  }
}
