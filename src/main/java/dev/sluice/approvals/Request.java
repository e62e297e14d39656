package dev.sluice.approvals;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Fields;
import dev.sluice.http.Role;
import dev.sluice.http.StrictJson;
import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * A request that can wait for approval and be run later.
 *
 * @param account the account whose approvers decide
 * @param requester the account itself, or an admin
 * @param target the id of the object in the request's path
 * @param pinned values that the route resolved at request time, in a format that the action defines
 */
public record Request(
    String account, String requester, @Nullable String target, Buffer body, String pinned) {

  public static Request of(Call call) {
    String caller = call.caller().account();
    return new Request(caller, caller, null, call.bytes(), "");
  }

  public Request about(String id) {
    return new Request(account, requester, id, body, pinned);
  }

  public Request on(String owner) {
    return new Request(owner, requester, target, body, pinned);
  }

  public Request pinning(String found) {
    return new Request(account, requester, target, body, found);
  }

  public String requireTarget() {
    return requireNonNull(target);
  }

  public Fields fields() {
    return new Fields(StrictJson.parse(body), "");
  }

  /** The requester, with the lowest role that could have made the request. */
  public Caller caller() {
    return new Caller(requester, requester.equals(account) ? Role.MEMBER : Role.ADMIN, requester);
  }
}
