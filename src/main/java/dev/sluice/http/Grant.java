package dev.sluice.http;

import dev.sluice.Internal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a key may do, whatever its account's role.
 *
 * @param expiresAt null if the key does not expire
 * @param shownTo the other admins who have seen this key, or one that it descends from. Only keys
 *     that were made while two admins were required count
 */
@Internal
public record Grant(Set<Scope> scopes, @Nullable Instant expiresAt, List<String> shownTo) {
  public static final Grant FULL = new Grant(Scope.ALL, null, List.of());

  static final String INSUFFICIENT_SCOPE = "insufficient_scope";

  /** {@code subject} begins a sentence that ends with the scopes that are missing. */
  public void require(Collection<Scope> needed, String subject) {
    if (!scopes.containsAll(needed)) {
      List<String> missing =
          Scope.names(needed.stream().filter(scope -> !scopes.contains(scope)).toList());
      throw insufficient(
          subject
              + (missing.size() == 1 ? " needs the scope " : " needs the scopes ")
              + String.join(", ", missing));
    }
  }

  /** Rejects a key that has a scope that this one lacks, or that would outlive it. */
  public void requireCovers(Grant other, String subject) {
    require(other.scopes, subject);
    if (expiresAt != null && (other.expiresAt == null || other.expiresAt.isAfter(expiresAt))) {
      throw insufficient(subject + " would outlive the key in use, which expires at " + expiresAt);
    }
  }

  /** Whether it has every scope and does not expire. */
  public boolean isUnlimited() {
    return expiresAt == null && scopes.equals(Scope.ALL);
  }

  public static Refusal insufficient(String detail) {
    return new Refusal(Refusal.Kind.FORBIDDEN, INSUFFICIENT_SCOPE, detail);
  }
}
