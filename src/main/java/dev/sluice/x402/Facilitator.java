package dev.sluice.x402;

import dev.sluice.books.Books;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import dev.sluice.payouts.Sponsored;
import dev.sluice.payouts.SponsoredStore;
import dev.sluice.payouts.Sponsorships;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.RpcException;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Verifies and settles payments, for the facilitator's own routes and for paywalls. */
public final class Facilitator {
  private static final Map<Network, String> NETWORKS =
      Map.of(Network.PUBLIC, "stellar:pubnet", Network.TESTNET, "stellar:testnet");
  private static final int MAX_WAITING_SETTLEMENTS = 2000;

  /** Beyond a transaction's lifetime, with a few ledgers for the proof that it is void. */
  private static final Duration NETWORK_PATIENCE = Duration.ofSeconds(50);

  private final Books books;
  private final Rpc rpc;
  private final SponsoredStore store;
  private final Outcomes outcomes;
  private final Custody custody;
  private final Optional<List<Address>> ownChannels;
  private final Limits limits;

  /** A replica with no {@code signer} leaves the sending to one that has the keys. */
  public Facilitator(
      Books books,
      Rpc rpc,
      Database database,
      Outcomes outcomes,
      Custody custody,
      Optional<PayoutSigner> signer,
      Limits limits) {
    this.books = books;
    this.rpc = rpc;
    this.store = new SponsoredStore(database);
    this.outcomes = outcomes;
    this.custody = custody;
    this.ownChannels = signer.map(PayoutSigner::channels);
    this.limits = limits;
  }

  /** The gateway's network as x402 names it. Only two networks have such a name. */
  public static Optional<String> nameOf(Network network) {
    return Optional.ofNullable(NETWORKS.get(network));
  }

  /** The network's name, or a refusal that says how to get one. */
  public String network() {
    return nameOf(custody.network())
        .orElseThrow(
            () ->
                Refusal.rule(
                    "x402_unavailable",
                    "x402 is defined for two networks only: set SLUICE_NETWORK to testnet or public"));
  }

  /**
   * Checks a payment that is new to this gateway. Fails with {@link Invalid} if it would not
   * settle.
   */
  public Future<Verified> verify(JsonObject payload, Requirements requirements) {
    return offered(payload, requirements).compose(this::requireUnused).compose(this::simulate);
  }

  /** Checks again a payment that the caller has reserved. */
  public Future<Verified> verifyReserved(JsonObject payload, Requirements requirements) {
    return offered(payload, requirements).compose(this::simulate);
  }

  /**
   * Takes the payment's authorization, so that it pays for nothing else. The caller has declared
   * {@code terms} to {@link Sponsorships}. Empty if it was taken before.
   */
  public Optional<Sponsored> reserve(Work work, Sponsored.Terms terms, Duration patience) {
    if (outcomes.waiters() >= MAX_WAITING_SETTLEMENTS) {
      throw Refusal.unavailable(
          "overloaded", "too many settlements are waiting; try again shortly");
    }
    return Sponsorships.reserve(work, terms, patience);
  }

  /** Sends a reserved payment, and waits for the network. */
  public Future<Settlement> settle(Sponsored reserved, Verified verified) {
    return books
        .submit(Sponsorships.on(reserved.id(), (work, current) -> queue(work, current, verified)))
        .compose(queued -> outcome(queued.id()))
        // Even a commit that reported a failure may have queued it.
        .otherwise(unheard -> Settlement.of(reserved));
  }

  /** Lets a reserved payment go uncharged. Its authorization stays taken. */
  public Future<Sponsored> waive(Sponsored reserved, String reason) {
    return books.submit(
        Sponsorships.on(
            reserved.id(), (work, current) -> Sponsorships.drop(work, current, reason)));
  }

  Sponsored queue(Work work, Sponsored reserved, Verified verified) {
    return Sponsorships.queue(work, reserved, verified.cargo(), limits.channelWait());
  }

  Future<Settlement> outcome(String id) {
    return outcomes.await(id, limits.channelWait().plus(NETWORK_PATIENCE)).map(Settlement::of);
  }

  /** The accounts that pay for settlements. */
  Future<List<Address>> signers() {
    return ownChannels
        .map(Future::succeededFuture)
        .orElseGet(store::knownChannels)
        .map(all -> all.stream().filter(channel -> !custody.owns(channel)).toList());
  }

  /** Another replica may have channels that this one lacks, so the books are asked as well. */
  private Future<ParsedPayment> offered(JsonObject payload, Requirements requirements) {
    Optional<String> network = nameOf(custody.network());
    if (network.isEmpty()) {
      return Future.failedFuture(
          new Invalid(
              "invalid_network", "this gateway is on neither stellar:testnet nor stellar:pubnet"));
    }
    return store
        .knownChannels()
        .map(
            known -> {
              List<Address> channels = new ArrayList<>(known);
              ownChannels.ifPresent(channels::addAll);
              FacilitatorAccounts sponsors =
                  new FacilitatorAccounts(network.get(), custody.account(), channels);
              ParsedPayment offer = ParsedPayment.check(payload, requirements, sponsors);
              requireChannel(ownChannels.orElse(known), offer);
              return offer;
            });
  }

  /** Verifying refuses too: a server would otherwise do the work, and then not be paid. */
  private void requireChannel(List<Address> channels, ParsedPayment offer) {
    if (channels.stream().allMatch(custody::owns)) {
      throw new Invalid(
              "no_channel_accounts",
              "the facilitator has no channel account to settle from; its operator must set"
                  + " SLUICE_CHANNEL_SECRETS")
          .by(offer.payer());
    }
  }

  private Future<ParsedPayment> requireUnused(ParsedPayment offer) {
    return store
        .isTaken(Sponsored.replayKey(offer.payer(), offer.nonce()))
        .compose(
            taken ->
                taken
                    ? Future.failedFuture(Invalid.used().by(offer.payer()))
                    : Future.succeededFuture(offer));
  }

  private Future<Verified> simulate(ParsedPayment offer) {
    return rpc.simulate(offer.call())
        .recover(failure -> Future.failedFuture(blame(failure, offer)))
        .map(simulation -> Verified.of(offer, simulation, limits));
  }

  /** A node's decoder may be stricter than ours, and that is no outage. */
  private static Throwable blame(Throwable failure, ParsedPayment offer) {
    return failure instanceof RpcException refused && refused.refusedParameters()
        ? Invalid.payload("malformed", "the node cannot read the transaction").by(offer.payer())
        : failure;
  }
}
