package dev.sluice.accounts;

import java.time.Duration;
import java.util.List;

/**
 * An approval policy: who must approve before money leaves an account.
 *
 * @param threshold how many of the approvers must approve
 * @param lifetime how long a request waits for them
 */
public record Quorum(List<String> approvers, int threshold, Duration lifetime) {
  /** The error code of a request that needs approval and does not have it. */
  public static final String APPROVAL_REQUIRED = "approval_required";

  /** The stored form. */
  public String encode() {
    return threshold + " " + lifetime.toSeconds() + " " + String.join(" ", approvers);
  }

  public static Quorum decode(String stored) {
    List<String> parts = List.of(stored.split(" ", -1));
    return new Quorum(
        parts.subList(2, parts.size()),
        Integer.parseInt(parts.get(0)),
        Duration.ofSeconds(Long.parseLong(parts.get(1))));
  }
}
