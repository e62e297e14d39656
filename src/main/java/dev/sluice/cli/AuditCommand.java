package dev.sluice.cli;

import dev.sluice.audit.Audit;
import dev.sluice.audit.Report;
import dev.sluice.config.Environment;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** {@code sluice audit}: verifies the internal ledger and compares it with the chain. */
final class AuditCommand {
  static final int UNBALANCED = 1;

  private AuditCommand() {}

  static int run(Environment environment, boolean strict, PrintWriter out) {
    Settings settings = Settings.read(environment);
    try (Resources resources = new Resources()) {
      CommandContext context = new CommandContext(settings, resources);
      DatabaseUrl url = context.migratedDatabase();
      Vertx vertx = resources.newVertx();
      Database database = new Database(vertx, url, settings.poolSize());
      Optional<Custody> custody = DatabaseIdentity.stored(database).map(DatabaseIdentity::custody);
      if (custody.isEmpty()) {
        out.println("Balanced: no gateway has used this database, so the books are empty.");
        return 0;
      }
      Network network = custody.get().network();
      Optional<Rpc> rpc =
          context
              .node(network)
              .map(node -> settings.chain().newRpc(vertx, node, network))
              .filter(node -> node.network().map(network::equals).otherwise(false).await());
      Report report =
          new Audit(database, rpc, custody.get().account(), Features.ESCROWS).run().await();
      print(report.toJson(), out);
      return report.isBalanced() && (report.checkedCustody() || !strict) ? 0 : UNBALANCED;
    }
  }

  private static void print(JsonObject report, PrintWriter out) {
    for (Object item : report.getJsonArray("assets")) {
      JsonObject asset = (JsonObject) item;
      out.println(asset.getString("asset"));
      for (String figure :
          List.of(
              "owed", "custody", "cold", "opening_balance", "house", "network_fees", "in_flight")) {
        out.printf(
            "  %-16s%24s%n",
            figure.replace('_', ' '),
            Objects.requireNonNullElse(asset.getString(figure), "unknown"));
      }
    }
    report.getJsonArray("warnings").forEach(warning -> out.println("Warning: " + warning));
    report.getJsonArray("problems").forEach(problem -> out.println("Problem: " + problem));
    out.println(report.getBoolean("balanced") ? "The books are balanced." : "The books are WRONG.");
  }
}
