package dev.sluice.http;

import java.util.Arrays;

/**
 * Who made a request.
 *
 * @param credential the id of the API key, or the account's id for a wallet's token
 */
public record Caller(String account, Role role, String credential) {
  /** The caller of a route that needs no key. It is not a party to any object. */
  public static final Caller ANONYMOUS = new Caller("", Role.MEMBER, "");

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
