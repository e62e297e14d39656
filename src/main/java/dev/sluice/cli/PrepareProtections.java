package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.custody.Protections;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUnavailable;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.Migrations;
import io.vertx.core.Vertx;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** The part of {@code sluice prepare} that says what a stolen secret could still take. */
final class PrepareProtections {
  private PrepareProtections() {}

  static void print(Settings settings, Resources resources, Vertx vertx, PrintWriter out) {
    boolean fixed = !settings.chain().coldAccounts().isEmpty();
    Optional<List<Protections.Protection>> stored = stored(settings, resources, vertx, fixed);
    if (stored.isEmpty()) {
      out.println("No database of this gateway could be read, so this is what a new one lacks.");
    }
    stored.orElseGet(() -> Protections.ofNewGateway(fixed)).stream()
        .filter(protection -> !protection.enabled())
        .forEach(
            protection ->
                out.println("Unprotected: " + protection.title() + ". " + protection.detail()));
  }

  /** {@code prepare} also runs before there is a database, and far from it. */
  private static Optional<List<Protections.Protection>> stored(
      Settings settings, Resources resources, Vertx vertx, boolean fixed) {
    try {
      CommandContext context = new CommandContext(settings, resources);
      if (!context.hasDatabase()) {
        return Optional.empty();
      }
      DatabaseUrl url = context.database();
      Migrations.requireCurrent(url);
      Database database = new Database(vertx, url, settings.poolSize());
      return DatabaseIdentity.stored(database)
          .filter(
              identity ->
                  identity
                      .custody()
                      .account()
                      .equals(ConfiguredDeployment.custodyAccount(settings)))
          .map(identity -> Protections.read(database, fixed).await());
    } catch (StartupException | DatabaseUnavailable unreadable) {
      return Optional.empty();
    }
  }
}
