package dev.sluice.remittances;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.BasisPoints;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account that an admin has registered as an agent or an integrator. Removal keeps the row.
 *
 * @param name the account's name when it was last registered, which every member may see
 * @param fee an integrator's share of each remittance that names it, or an agent's share of the
 *     platform's fee
 * @param sweepSeconds the ledger time at which {@link AgentSweepVerticle} next looks at an agent's
 *     pending remittances, or null if it has nothing to do
 */
record Partner(
    Kind kind,
    String account,
    @Nullable String name,
    boolean registered,
    BasisPoints fee,
    Instant createdAt,
    long version,
    @Nullable Long sweepSeconds) {
  static final BasisPoints NO_FEE = new BasisPoints(0);

  private static final Long SWEEP_AT_ONCE = 0L;
  private static final long SECOND_SWEEP_DELAY_SECONDS = 600;

  enum Kind {
    AGENT,
    INTEGRATOR;

    private final String noun = Enums.name(this);

    String noun() {
      return noun;
    }

    String key(String account) {
      return noun + " " + account;
    }

    void declare(Needs needs, String account) {
      needs.row(PartnerStore.CURRENT, key(account));
    }

    boolean isRegistered(Work work, String account) {
      return work.find(PartnerStore.CURRENT, key(account)).filter(Partner::registered).isPresent();
    }

    Partner require(Work work, String account) {
      return require(work.find(PartnerStore.CURRENT, key(account)));
    }

    Partner require(Optional<Partner> found) {
      return found
          .filter(Partner::registered)
          .orElseThrow(
              () ->
                  Refusal.rule(
                      noun + "_not_registered",
                      noun + " is not registered; see GET /v1/" + noun + "s"));
    }
  }

  String key() {
    return kind.key(account);
  }

  Partner removed() {
    return changed(name, false, fee);
  }

  Partner changed(@Nullable String newName, boolean isRegistered, BasisPoints newFee) {
    Long sweep = kind == Kind.AGENT && isRegistered != registered ? SWEEP_AT_ONCE : sweepSeconds;
    return new Partner(kind, account, newName, isRegistered, newFee, createdAt, version + 1, sweep);
  }

  /**
   * Each change is swept twice. Creating a remittance takes no lock on its agent, so one that began
   * before the removal can commit after the first sweep.
   */
  Partner sweptAt(long seconds) {
    Long next = SWEEP_AT_ONCE.equals(sweepSeconds) ? seconds + SECOND_SWEEP_DELAY_SECONDS : null;
    return new Partner(kind, account, name, registered, fee, createdAt, version, next);
  }

  JsonObject toJson() {
    Json json =
        new Json()
            .put("id", account)
            .put("account", account)
            .put("name", name)
            .put("registered", registered);
    json.put(kind == Kind.INTEGRATOR ? "fee_bps" : "commission_bps", fee);
    return json.put("created_at", createdAt).put("version", version).done();
  }
}
