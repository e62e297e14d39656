package dev.sluice.sandbox;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes an account's flags, weights, home domain or one signer. Absent fields are left unchanged.
 */
record SetOptions(
    @Nullable AccountId inflationDestination,
    long clearFlags,
    long setFlags,
    @Nullable Long masterWeight,
    @Nullable Long lowThreshold,
    @Nullable Long mediumThreshold,
    @Nullable Long highThreshold,
    @Nullable Bytes homeDomain,
    @Nullable Signer signer)
    implements Operation {
  static final int TYPE = 5;

  private static final Outcome LOW_RESERVE = Outcome.failure(-1);
  private static final Outcome TOO_MANY_SIGNERS = Outcome.failure(-2);
  private static final Outcome BAD_FLAGS = Outcome.failure(-3);
  private static final Outcome INVALID_INFLATION = Outcome.failure(-4);
  private static final Outcome CANNOT_CHANGE = Outcome.failure(-5);
  private static final Outcome UNKNOWN_FLAG = Outcome.failure(-6);
  private static final Outcome THRESHOLD_OUT_OF_RANGE = Outcome.failure(-7);
  private static final Outcome BAD_SIGNER = Outcome.failure(-8);
  private static final Outcome INVALID_HOME_DOMAIN = Outcome.failure(-9);
  private static final Outcome AUTH_REVOCABLE_REQUIRED = Outcome.failure(-10);

  private static final int MAX_WEIGHT = 255;
  private static final long AUTH_FLAGS =
      AccountOptions.AUTH_REQUIRED | AccountOptions.AUTH_REVOCABLE | AccountOptions.AUTH_IMMUTABLE;
  private static final long KNOWN_FLAGS = AUTH_FLAGS | AccountOptions.CLAWBACK_ENABLED;

  static SetOptions read(XdrReader in) {
    return new SetOptions(
        in.optional(AccountId::read),
        in.bool() ? in.uint32() : 0,
        in.bool() ? in.uint32() : 0,
        in.optional(XdrReader::uint32),
        in.optional(XdrReader::uint32),
        in.optional(XdrReader::uint32),
        in.optional(XdrReader::uint32),
        in.optional(domain -> domain.variable(AccountOptions.MAX_DOMAIN_LENGTH)),
        in.optional(Signer::read));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Threshold threshold() {
    return signer != null || weightsGiven().findAny().isPresent()
        ? Threshold.HIGH
        : Threshold.MEDIUM;
  }

  @Override
  public Outcome check(AccountId source) {
    if (((setFlags | clearFlags) & ~KNOWN_FLAGS) != 0) {
      return UNKNOWN_FLAG;
    }
    if ((setFlags & clearFlags) != 0) {
      return BAD_FLAGS;
    }
    if (weightsGiven().anyMatch(weight -> weight > MAX_WEIGHT)) {
      return THRESHOLD_OUT_OF_RANGE;
    }
    if (signer != null
        && (signer.key().equals(SignerKey.of(source))
            || signer.weight() > MAX_WEIGHT
            || !signer.key().isValid())) {
      return BAD_SIGNER;
    }
    return homeDomain == null || homeDomain.isPrintable() ? Outcome.SUCCESS : INVALID_HOME_DOMAIN;
  }

  @Override
  public Outcome apply(OperationContext context) {
    Account account = context.sourceAccount();
    AccountOptions before = account.options();
    if (inflationDestination != null && context.entries().account(inflationDestination) == null) {
      return INVALID_INFLATION;
    }
    if (before.has(AccountOptions.AUTH_IMMUTABLE) && ((setFlags | clearFlags) & AUTH_FLAGS) != 0) {
      return CANNOT_CHANGE;
    }
    AccountOptions after = appliedTo(before);
    if (after.has(AccountOptions.CLAWBACK_ENABLED) && !after.has(AccountOptions.AUTH_REVOCABLE)) {
      return AUTH_REVOCABLE_REQUIRED;
    }
    if (after.signers().size() > Protocol.MAX_SIGNERS) {
      return TOO_MANY_SIGNERS;
    }
    if (after.signers().size() > before.signers().size()) {
      return context.storeWithNewSubentry(account.with(after), LOW_RESERVE);
    }
    context.entries().put(account.with(after));
    return Outcome.SUCCESS;
  }

  private AccountOptions appliedTo(AccountOptions old) {
    AccountOptions changed =
        new AccountOptions(
            inflationDestination == null ? old.inflationDestination() : inflationDestination,
            (old.flags() & ~clearFlags) | setFlags,
            homeDomain == null ? old.homeDomain() : homeDomain,
            masterWeight == null ? old.masterWeight() : masterWeight.intValue(),
            lowThreshold == null ? old.lowThreshold() : lowThreshold.intValue(),
            mediumThreshold == null ? old.mediumThreshold() : mediumThreshold.intValue(),
            highThreshold == null ? old.highThreshold() : highThreshold.intValue(),
            old.signers());
    return signer == null ? changed : changed.withSigner(signer);
  }

  private Stream<Long> weightsGiven() {
    return Stream.of(masterWeight, lowThreshold, mediumThreshold, highThreshold)
        .filter(Objects::nonNull);
  }
}
