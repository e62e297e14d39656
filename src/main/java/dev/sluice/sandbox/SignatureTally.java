package dev.sluice.sandbox;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Checks a transaction's signatures against thresholds, and tracks which signatures were used. */
final class SignatureTally {
  /**
   * The order in which the network counts signer types. It determines which signatures are unused.
   */
  private static final List<Integer> COUNTING_ORDER =
      List.of(SignerKey.HASH_X, SignerKey.ED25519, SignerKey.SIGNED_PAYLOAD);

  private final Signatures signatures;
  private final BitSet used = new BitSet();

  SignatureTally(Signatures signatures) {
    this.signatures = signatures;
  }

  boolean authorizes(Account account, Threshold threshold) {
    return reaches(account.allSigners(), account.options().weightNeeded(threshold));
  }

  boolean includesAll(List<SignerKey> keys) {
    return keys.isEmpty()
        || reaches(keys.stream().map(key -> new Signer(key, 1)).toList(), keys.size());
  }

  boolean hasUnused() {
    return used.cardinality() < signatures.count();
  }

  private boolean reaches(List<Signer> signers, int threshold) {
    // Even a threshold of zero needs one signer.
    long missing = Math.max(1, threshold);
    SignerKey preAuthorized = SignerKey.preAuthorizing(signatures.hash());
    missing -=
        signers.stream()
            .filter(signer -> signer.key().equals(preAuthorized))
            .mapToLong(Signer::weight)
            .sum();
    List<Signer> uncounted = new ArrayList<>(signers);
    for (int type : COUNTING_ORDER) {
      for (int index = 0; index < signatures.count() && missing > 0; index++) {
        missing -= count(index, type, uncounted);
      }
    }
    return missing <= 0;
  }

  /**
   * Returns the weight that one signature adds. Its signer is removed, so a duplicate adds nothing.
   */
  private long count(int index, int type, List<Signer> uncounted) {
    for (int position = 0; position < uncounted.size(); position++) {
      SignerKey key = uncounted.get(position).key();
      if (key.type() == type && signatures.isBy(index, key)) {
        used.set(index);
        return uncounted.remove(position).weight();
      }
    }
    return 0;
  }
}
