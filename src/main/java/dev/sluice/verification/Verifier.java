package dev.sluice.verification;

import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Checks an asset against its issuer's account and home domain, and records what it found. */
public final class Verifier {
  private static final long AUTH_REQUIRED = 1;
  private static final long AUTH_REVOCABLE = 2;
  private static final long CLAWBACK_ENABLED = 8;

  private final Rpc rpc;
  private final TomlFetcher fetcher;
  private final Duration recheckInterval;

  public Verifier(Rpc rpc, TomlFetcher fetcher, Duration recheckInterval) {
    this.rpc = rpc;
    this.fetcher = fetcher;
    this.recheckInterval = recheckInterval;
  }

  /**
   * Does all the network I/O, then returns the command that stores the result, so that no lock is
   * held during the I/O.
   */
  Future<RecordCheck> check(Asset asset, boolean scheduled) {
    return findings(asset).map(found -> new RecordCheck(asset, found, recheckInterval, scheduled));
  }

  private Future<Findings> findings(Asset asset) {
    if (asset.isNative()) {
      return Future.succeededFuture(Findings.of(Reason.NATIVE_ASSET));
    }
    Address issuer = new Address(asset.issuer());
    return rpc.entries(List.of(EntryKey.account(issuer)))
        .compose(
            chain ->
                chain
                    .account(issuer)
                    .map(account -> findings(asset, account))
                    .orElseGet(() -> Future.succeededFuture(Findings.of(Reason.ISSUER_MISSING))),
            outage -> Future.succeededFuture(Findings.of(Reason.NODE_UNREACHABLE)));
  }

  private Future<Findings> findings(Asset asset, ChainState.ChainAccount issuer) {
    String domain = issuer.homeDomain();
    Future<List<Reason>> fromDomain =
        domain.isEmpty()
            ? Future.succeededFuture(List.of(Reason.NO_HOME_DOMAIN))
            : fetcher.check(domain, asset);
    return fromDomain.map(
        domainReasons -> {
          List<Reason> reasons = new ArrayList<>(ofAccount(issuer.flags()));
          reasons.addAll(domainReasons);
          // A home domain that is not a host name is untrusted free text, so it is not stored.
          boolean named = !domain.isEmpty() && !domainReasons.contains(Reason.BAD_HOME_DOMAIN);
          return new Findings(named ? domain : null, List.copyOf(reasons));
        });
  }

  private static List<Reason> ofAccount(long flags) {
    return List.of(
        Reason.ISSUER_EXISTS,
        (flags & CLAWBACK_ENABLED) == 0 ? Reason.NO_CLAWBACK : Reason.CLAWBACK_ENABLED,
        (flags & AUTH_REVOCABLE) == 0 ? Reason.NOT_REVOCABLE : Reason.AUTH_REVOCABLE,
        (flags & AUTH_REQUIRED) == 0 ? Reason.OPEN_TO_ALL : Reason.AUTH_REQUIRED);
  }
}
