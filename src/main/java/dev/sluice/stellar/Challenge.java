package dev.sluice.stellar;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.stellar.sdk.InvalidSep10ChallengeException;
import org.stellar.sdk.MemoId;
import org.stellar.sdk.Sep10Challenge;
import org.stellar.sdk.TimeBounds;
import org.stellar.sdk.Transaction;
import org.stellar.sdk.Util;
import org.stellar.sdk.xdr.DecoratedSignature;

/** A SEP-10 challenge that this gateway signed. Sign and verify it off the event loop. */
public final class Challenge {
  public static final Duration LIFETIME = Duration.ofMinutes(15);

  private static final int HINT_BYTES = 4;
  private static final int DECORATED_BYTES = HINT_BYTES + Integer.BYTES + Ed25519.SIGNATURE_SIZE;
  private static final int MAX_SIGNATURES = 20;

  private final Transaction transaction;
  private final Address client;
  private final Address server;

  private Challenge(Transaction transaction, Address client, Address server) {
    this.transaction = transaction;
    this.client = client;
    this.server = server;
  }

  /** A new challenge for the client to sign, in base64. */
  public static String issue(
      Network network, SigningKey server, String domain, Address client, Optional<Tag> memo) {
    return issue(network, server, domain, domain, client, memo);
  }

  /** The same, with a {@code web_auth_domain} other than the home domain. */
  @Internal
  public static String issue(
      Network network,
      SigningKey server,
      String domain,
      String webAuthDomain,
      Address client,
      Optional<Tag> memo) {
    long now = Instant.now().getEpochSecond();
    try {
      return Sep10Challenge.newChallenge(
              server.pair(),
              network.toSdk(),
              client.text(),
              domain,
              webAuthDomain,
              new TimeBounds(now, now + LIFETIME.toSeconds()),
              "",
              "",
              memo.map(tag -> org.stellar.sdk.Memo.id(tag.unsigned())).orElse(null))
          .toEnvelopeXdrBase64();
    } catch (InvalidSep10ChallengeException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * Parses a challenge that a client has returned.
   *
   * @throws IllegalArgumentException if it is not signed by this gateway, or has expired
   */
  public static Challenge read(Network network, Address server, String domain, String envelope) {
    return read(network, server, domain, domain, envelope);
  }

  /** The same, with a {@code web_auth_domain} other than the home domain. */
  @Internal
  public static Challenge read(
      Network network, Address server, String domain, String webAuthDomain, String envelope) {
    if (!hasSignatureOf(server, network, envelope)) {
      throw new IllegalArgumentException(
          "must be a challenge from GET /auth, unchanged but for your signatures, in base64");
    }
    Sep10Challenge.ChallengeTransaction read;
    try {
      read =
          Sep10Challenge.readChallengeTransaction(
              envelope, server.text(), network.toSdk(), domain, webAuthDomain);
    } catch (InvalidSep10ChallengeException e) {
      throw new IllegalArgumentException("is not a valid challenge: " + e.getMessage(), e);
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException("must be a transaction envelope in base64", e);
    }
    Challenge challenge =
        new Challenge(read.getTransaction(), new Address(read.getClientAccountId()), server);
    if (Instant.now().isAfter(challenge.expiresAt())) {
      throw new IllegalArgumentException("has expired; ask for a new challenge");
    }
    return challenge;
  }

  /**
   * Identifies the challenge, so that it is used only once. Unlike a signature, the hash has only
   * one encoding.
   */
  public String hash() {
    return transaction.hashHex();
  }

  public Instant expiresAt() {
    return Instant.ofEpochSecond(transaction.getTimeBounds().getMaxTime().longValueExact());
  }

  /** The G or M address that asked for the challenge. */
  public Address client() {
    return client;
  }

  /** Identifies the user when several users share one Stellar account. */
  public Optional<Tag> memo() {
    return transaction.getMemo() instanceof MemoId id
        ? Optional.of(new Tag(id.getId().longValue()))
        : Optional.empty();
  }

  /**
   * Checks that the signers could make a payment from the account: they reach its medium threshold.
   * An account that does not exist yet has only its master key.
   *
   * @throws IllegalArgumentException if their weight is too low, or a signature matches no signer
   */
  public void requireSignedFor(Optional<ChainState.ChainAccount> account) {
    Map<Address, Integer> unused =
        new HashMap<>(
            account.map(ChainState.ChainAccount::weights).orElse(Map.of(client.account(), 1)));
    unused.put(server, 0);
    int weight = 0;
    for (DecoratedSignature signature : transaction.getSignatures()) {
      Address signer =
          unused.keySet().stream()
              .filter(candidate -> signed(candidate, signature))
              .findAny()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "has a repeated signature, or one that is not from a signer of the account"));
      weight += requireNonNull(unused.remove(signer));
    }
    int needed = Math.max(1, account.map(ChainState.ChainAccount::mediumThreshold).orElse(1));
    if (weight < needed || unused.containsKey(server)) {
      throw new IllegalArgumentException(
          "has signatures of weight " + weight + ", and the account needs " + needed);
    }
  }

  /**
   * Verifies the gateway's signature on the raw bytes. The SDK allocates whatever lengths an
   * envelope declares, so untrusted input must pass this check before the SDK decodes it. An
   * envelope is the signed bytes, a count, and the signatures.
   */
  private static boolean hasSignatureOf(Address server, Network network, String envelope) {
    if (!envelope.matches("[A-Za-z0-9+/]+={0,2}") || envelope.length() % 4 != 0) {
      return false;
    }
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(envelope));
    List<Integer> signatureOffsets = new ArrayList<>();
    for (int count = 1; count <= MAX_SIGNATURES; count++) {
      int countOffset = bytes.limit() - count * DECORATED_BYTES - Integer.BYTES;
      int lengthOffset = countOffset + Integer.BYTES + HINT_BYTES;
      if (countOffset < 0 || bytes.getInt(lengthOffset) != Ed25519.SIGNATURE_SIZE) {
        return false;
      }
      signatureOffsets.add(lengthOffset + Integer.BYTES);
      if (bytes.getInt(countOffset) == count) {
        byte[] id = network.toSdk().getNetworkId();
        ByteBuffer base = ByteBuffer.allocate(id.length + countOffset);
        byte[] hash = Util.hash(base.put(id).put(bytes.array(), 0, countOffset).array());
        byte[] key = server.publicKey();
        return signatureOffsets.stream()
            .anyMatch(at -> Ed25519.verify(bytes.array(), at, key, 0, hash, 0, hash.length));
      }
    }
    return false;
  }

  /**
   * Verifies one signature. The SDK's check is not used, as it accepts non-canonical signatures.
   */
  private boolean signed(Address signer, DecoratedSignature decorated) {
    byte[] key = signer.publicKey();
    byte[] signature = decorated.getSignature().getSignature();
    byte[] hint = Arrays.copyOfRange(key, key.length - HINT_BYTES, key.length);
    if (signature.length != Ed25519.SIGNATURE_SIZE
        || !Arrays.equals(hint, decorated.getHint().getSignatureHint())) {
      return false;
    }
    byte[] hash = transaction.hash();
    return Ed25519.verify(signature, 0, key, 0, hash, 0, hash.length);
  }
}
