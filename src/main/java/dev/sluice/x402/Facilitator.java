package dev.sluice.x402;

import dev.sluice.Internal;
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
import java.util.function.Supplier;

/** Verifies and settles payments, for the facilitator's own routes and for paywalls. */
public final class Facilitator {
  private static final Map<Network, String> NETWORKS =
      Map.of(Network.PUBLIC, "stellar:pubnet", Network.TESTNET, "stellar:testnet");
  private static final String UNAVAILABLE = "x402_unavailable";
  private static final String NO_CHANNELS = "no_channel_accounts";
  private static final int MAX_WAITING_SETTLEMENTS = 2000;

  private final Books books;
  private final Rpc rpc;
  private final SponsoredStore store;
  private final Outcomes outcomes;
  private final Custody custody;
  private final Optional<List<Address>> ownChannels;
  private final Limits limits;
  private final Optional<String> networkName;
  private final PaidCalls paidCalls = new PaidCalls();

  /** A replica with no {@code signer} leaves the sending to one that has the keys. */
  public Facilitator(
      Books books,
      Rpc rpc,
      Database database,
      Outcomes outcomes,
      Custody custody,
      Optional<PayoutSigner> signer,
      Limits limits) {
    this(books, rpc, database, outcomes, custody, signer, limits, nameOf(custody.network()));
  }

  /** {@code networkName} is what payments must call the network; empty if x402 cannot be used. */
  @Internal
  public Facilitator(
      Books books,
      Rpc rpc,
      Database database,
      Outcomes outcomes,
      Custody custody,
      Optional<PayoutSigner> signer,
      Limits limits,
      Optional<String> networkName) {
    this.networkName = networkName;
    this.books = books;
    this.rpc = rpc;
    this.store = new SponsoredStore(database);
    this.outcomes = outcomes;
    this.custody = custody;
    this.ownChannels = signer.map(PayoutSigner::channels);
    this.limits = limits;
  }

  /** The x402 name of a network. Only the public network and the testnet have one. */
  public static Optional<String> nameOf(Network network) {
    return Optional.ofNullable(NETWORKS.get(network));
  }

  /** The x402 name of the gateway's network. Throws an API error if it has none. */
  public String network() {
    return networkName.orElseThrow(
        () ->
            Refusal.rule(
                UNAVAILABLE,
                "x402 is defined for two networks only: set SLUICE_NETWORK to testnet or public"));
  }

  /** Why this replica's settings let no payment settle, if they do not. */
  @Internal
  public Optional<String> unavailableReason() {
    return networkName.isEmpty()
        ? Optional.of(UNAVAILABLE)
        : ownChannels.filter(this::lacksChannel).map(channels -> NO_CHANNELS);
  }

  /**
   * Runs a call that may charge a payer. The gateway does not stop before it has ended, and rejects
   * it if it is already stopping.
   */
  @Internal
  public <T> Future<T> holdingStop(Supplier<Future<T>> paidCall) {
    return paidCalls.run(paidCall);
  }

  /**
   * Checks a payment that is new to this gateway. Fails with {@link Invalid} if it would not
   * settle.
   */
  public Future<Verified> verify(JsonObject payload, Requirements requirements) {
    return parse(payload, requirements).compose(this::verify);
  }

  Future<Verified> verify(ParsedPayment payment) {
    return requireUnused(payment).compose(this::simulate);
  }

  /** Verifies again a payment that the caller has reserved. */
  public Future<Verified> verifyReserved(JsonObject payload, Requirements requirements) {
    return parse(payload, requirements).compose(this::simulate);
  }

  /**
   * Reserves the payment's authorization, so that it pays for nothing else. Returns empty if it is
   * already reserved. The caller must have declared {@code terms} to {@link Sponsorships}.
   */
  public Optional<Sponsored> reserve(Work work, Sponsored.Terms terms, Duration patience) {
    if (outcomes.awaitedPayments() >= MAX_WAITING_SETTLEMENTS) {
      throw Refusal.unavailable(
          "overloaded", "too many settlements are waiting; try again shortly");
    }
    return Sponsorships.reserve(work, terms, patience);
  }

  /** Queues a reserved payment, and waits for its outcome on the network. */
  public Future<Settlement> settle(Sponsored reserved, Verified verified) {
    return books
        .submit(Sponsorships.on(reserved.id(), (work, current) -> queue(work, current, verified)))
        .compose(queued -> outcome(queued.id()))
        // A commit that reported a failure may still have queued it, so report it as pending.
        .otherwise(failure -> Settlement.of(reserved));
  }

  /** Drops a reserved payment without charging the payer. Its authorization stays reserved. */
  public Future<Sponsored> waive(Sponsored reserved, String reason) {
    return books.submit(
        Sponsorships.on(
            reserved.id(), (work, current) -> Sponsorships.drop(work, current, reason)));
  }

  Sponsored queue(Work work, Sponsored reserved, Verified verified) {
    return Sponsorships.queue(work, reserved, verified.cargo(), limits.channelWait());
  }

  Future<Settlement> outcome(String id) {
    return outcomes.await(id, limits.channelWait().plus(limits.outcomeWait())).map(Settlement::of);
  }

  Optional<String> networkName() {
    return networkName;
  }

  Future<?> drain() {
    return paidCalls.drain();
  }

  /** The accounts that pay the network fees of settlements. */
  Future<List<Address>> signers() {
    return ownChannels
        .map(Future::succeededFuture)
        .orElseGet(store::knownChannels)
        .map(all -> all.stream().filter(channel -> !custody.owns(channel)).toList());
  }

  /**
   * Runs the checks that need no node. It also reads the stored channels, because another replica
   * may have channels that this one lacks.
   */
  Future<ParsedPayment> parse(JsonObject payload, Requirements requirements) {
    if (networkName.isEmpty()) {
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
              FacilitatorAccounts facilitatorAccounts =
                  new FacilitatorAccounts(networkName.get(), custody.account(), channels);
              ParsedPayment payment =
                  ParsedPayment.check(payload, requirements, facilitatorAccounts);
              requireChannel(ownChannels.orElse(known), payment);
              return payment;
            });
  }

  /** Also applies to verification: otherwise a server would do the work and then not be paid. */
  private void requireChannel(List<Address> channels, ParsedPayment payment) {
    if (lacksChannel(channels)) {
      throw new Invalid(
              NO_CHANNELS,
              "the facilitator has no channel account to settle from; its operator must set"
                  + " SLUICE_CHANNEL_SECRETS")
          .by(payment.payer());
    }
  }

  private boolean lacksChannel(List<Address> channels) {
    return channels.stream().allMatch(custody::owns);
  }

  private Future<ParsedPayment> requireUnused(ParsedPayment payment) {
    return store
        .isTaken(Sponsored.replayKey(payment.payer(), payment.nonce()))
        .compose(
            taken ->
                taken
                    ? Future.failedFuture(Invalid.used().by(payment.payer()))
                    : Future.succeededFuture(payment));
  }

  private Future<Verified> simulate(ParsedPayment payment) {
    return rpc.simulate(payment.call())
        .recover(failure -> Future.failedFuture(classifyFailure(failure, payment)))
        .map(simulation -> Verified.of(payment, simulation, limits));
  }

  /**
   * A node's decoder may be stricter than ours. Its rejection is an invalid payment, not an outage.
   */
  private static Throwable classifyFailure(Throwable failure, ParsedPayment payment) {
    return failure instanceof RpcException rpcError && rpcError.refusedParameters()
        ? Invalid.payload("malformed", "the node cannot read the transaction").by(payment.payer())
        : failure;
  }
}
