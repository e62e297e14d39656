package dev.sluice.sandbox;

/**
 * Skips the XDR of features that are not simulated. XDR structures have no length prefix, so even a
 * transaction that will be rejected must be parsed to its end to compute its hash.
 */
final class UnsupportedXdr {
  private static final int AMOUNT = 8;
  private static final int PRICE = 8;
  private static final int OFFER_ID = 8;
  private static final int POOL_ID = 32;

  private UnsupportedXdr() {}

  static void skipOperation(XdrReader in, int type) {
    switch (type) {
      case 2, 13 -> skipPathPayment(in);
      case 3, 12 -> skipAssetPair(in, AMOUNT + PRICE + OFFER_ID); // manage an offer
      case 4 -> skipAssetPair(in, AMOUNT + PRICE); // create a passive offer
      case 7 -> skipAllowTrust(in);
      case 9, 17 -> {} // inflation and the end of a sponsorship have no body
      case 14 -> skipCreateClaimableBalance(in);
      case 15, 20 -> skipBalanceId(in); // claim or claw back a claimable balance
      case 16 -> AccountId.read(in); // begin a sponsorship
      case 18 -> skipRevokeSponsorship(in);
      case 22 -> in.fixed(POOL_ID + 2 * AMOUNT + 2 * PRICE); // deposit in a pool
      case 23 -> in.fixed(POOL_ID + 3 * AMOUNT); // withdraw from a pool

      case 25 -> in.fixed(2 * Integer.BYTES); // extend a footprint's life
      case 26 -> in.arm("extension", 0); // restore a footprint
      default -> throw XdrException.unknown("operation type", type);
    }
  }

  static void skipPoolParameters(XdrReader in) {
    in.arm("pool type", 0);
    skipAssetPair(in, Integer.BYTES);
  }

  static void skipBalanceId(XdrReader in) {
    in.arm("claimable balance id type", 0);
    in.hash();
  }

  private static void skipPathPayment(XdrReader in) {
    ChainAsset.read(in);
    in.int64();
    MuxedAccount.read(in);
    ChainAsset.read(in);
    in.int64();
    in.skipList(5, ChainAsset::read);
  }

  private static void skipAssetPair(XdrReader in, int bytesAfter) {
    ChainAsset.read(in);
    ChainAsset.read(in);
    in.fixed(bytesAfter);
  }

  private static void skipAllowTrust(XdrReader in) {
    AccountId.read(in);
    int type = in.int32();
    switch (type) {
      case 1 -> in.fixed(4);
      case 2 -> in.fixed(12);
      default -> throw XdrException.unknown("asset code type", type);
    }
    in.uint32();
  }

  private static void skipCreateClaimableBalance(XdrReader in) {
    ChainAsset.read(in);
    in.int64();
    in.skipList(10, UnsupportedXdr::skipClaimant);
  }

  private static void skipClaimant(XdrReader in) {
    in.arm("claimant type", 0);
    AccountId.read(in);
    skipPredicate(in);
  }

  private static void skipPredicate(XdrReader in) {
    switch (in.arm("claim predicate", 5)) {
      case 0 -> {} // unconditional
      case 1, 2 -> in.skipList(2, UnsupportedXdr::skipPredicate); // and, or
      case 3 -> in.skipList(1, UnsupportedXdr::skipPredicate); // not
      default -> in.int64(); // before a time
    }
  }

  private static void skipRevokeSponsorship(XdrReader in) {
    if (in.arm("sponsorship type", 1) == 0) {
      LedgerKey.read(in);
    } else {
      AccountId.read(in);
      SignerKey.read(in);
    }
  }

  /** The body of a host function that uploads code or creates a contract. */
  static void skipDeployment(XdrReader in, int function) {
    if (function == 2) {
      in.variable(XdrReader.ANY_LENGTH);
    } else {
      skipContractCreation(in, /* hasArguments= */ function == 3);
    }
  }

  private static void skipContractCreation(XdrReader in, boolean hasArguments) {
    if (in.arm("contract id preimage", 1) == 0) {
      ScValJson.address(in);
      in.hash();
    } else {
      ChainAsset.read(in);
    }
    ScValJson.executable(in);
    if (hasArguments) {
      in.skipList(XdrReader.ANY_LENGTH, ScValJson::read);
    }
  }

  static void skipInvocation(XdrReader in) {
    int function = in.arm("authorized function", 2);
    if (function == 0) {
      ContractCall.read(in);
    } else {
      skipContractCreation(in, /* hasArguments= */ function == 2);
    }
    in.skipList(XdrReader.ANY_LENGTH, UnsupportedXdr::skipInvocation);
  }
}
