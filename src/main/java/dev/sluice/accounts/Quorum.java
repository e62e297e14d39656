package dev.sluice.accounts;

import dev.sluice.Internal;
import java.time.Duration;
import java.util.List;

/**
 * An approval policy: who must approve before money leaves an account.
 *
 * @param threshold how many of the approvers must approve
 * @param lifetime how long a request waits for them
 * @param revision differs for each policy that the account has had, even if the terms are the same
 */
public record Quorum(
    List<String> approvers, int threshold, Duration lifetime, @Internal long revision) {
  /** The error code of a request that needs approval and does not have it. */
  public static final String APPROVAL_REQUIRED = "approval_required";

  public Quorum(List<String> approvers, int threshold, Duration lifetime) {
    this(approvers, threshold, lifetime, 0);
  }

  @Internal
  public Quorum withRevision(long next) {
    return new Quorum(approvers, threshold, lifetime, next);
  }

  /** The stored form, without the revision. */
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
