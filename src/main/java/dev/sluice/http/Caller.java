package dev.sluice.http;

import dev.sluice.Internal;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Who made a request.
 *
 * @param credential the id of the API key, or the account's id for a wallet's token
 * @param token the wallet's token, or null for an API key
 * @param needsSecondAdmin whether it is an admin, and the gateway requires two
 */
public record Caller(
    String account,
    Role role,
    String credential,
    @Internal Grant grant,
    @Internal @Nullable Token token,
    @Internal boolean needsSecondAdmin) {
  /** A wallet's token, as it is stored. */
  @Internal
  public record Token(String sha256, Instant expiresAt) {}

  /** The caller of a route that needs no key. It is not a party to any object. */
  public static final Caller ANONYMOUS = new Caller("", Role.MEMBER, "");

  public Caller(String account, Role role, String credential) {
    this(account, role, credential, Grant.FULL, null, false);
  }

  @Internal
  public Caller withRole(Role other) {
    return new Caller(account, other, credential, grant, token, needsSecondAdmin);
  }

  /** When its key or token expires; null if it never does. */
  @Internal
  public @Nullable Instant expiresAt() {
    return token == null ? grant.expiresAt() : token.expiresAt();
  }

  public boolean is(String party) {
    return account.equals(party);
  }

  public boolean isAdmin() {
    return role == Role.ADMIN;
  }

  public boolean isStaff() {
    return role.includes(Role.OPERATOR);
  }

  /** Whether it may see an object with these parties. Operators and admins see everything. */
  public boolean sees(String... parties) {
    return isStaff() || Arrays.asList(parties).contains(account);
  }
}
