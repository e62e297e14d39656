package dev.sluice.accounts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.config.Sha256;
import dev.sluice.http.Grant;
import dev.sluice.http.Metadata;
import dev.sluice.http.Role;
import java.util.Optional;

/**
 * Gives the configured key to an admin, creating the first admin if there is none. A key that is
 * already stored is left unchanged, so a revoked key stays revoked.
 */
public record InstallAdminKey(Optional<String> secret) implements Command<Boolean> {
  @Override
  public void declare(Needs needs) {
    secret.ifPresent(key -> needs.row(KeyStore.BY_HASH, Sha256.hex(key)));
    needs
        .row(Admins.LOCKED)
        .ifPresent(admins -> admins.ids().forEach(id -> needs.row(KeyStore.BY_ACCOUNT, id)));
  }

  /** Returns whether the gateway has an admin. */
  @Override
  public Boolean apply(Work work) {
    Optional<String> admin = recipient(work);
    if (secret.isEmpty() || work.find(KeyStore.BY_HASH, Sha256.hex(secret.get())).isPresent()) {
      return admin.isPresent();
    }
    if (admin.isPresent()) {
      AccountApiKeys.of(work, admin.get())
          .issue(work, "SLUICE_ADMIN_KEY", secret.get(), Grant.FULL);
    } else {
      new OpenAccount(
              "Admin",
              Optional.empty(),
              Optional.empty(),
              Role.ADMIN,
              Metadata.NONE,
              secret.get(),
              Grant.FULL)
          .apply(work);
    }
    return true;
  }

  /**
   * The oldest admin. Where two are required, one that has lost its keys comes first, because the
   * other cannot make it a key alone.
   */
  private static Optional<String> recipient(Work work) {
    Admins admins = work.get(Admins.LOCKED);
    return admins.ids().stream()
        .filter(id -> admins.twoRequired() && !AccountApiKeys.of(work, id).hasUnlimitedKey())
        .findFirst()
        .or(() -> admins.ids().stream().findFirst());
  }

  @Override
  public String toString() {
    return "InstallAdminKey";
  }
}
