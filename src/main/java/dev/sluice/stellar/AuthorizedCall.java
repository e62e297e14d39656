package dev.sluice.stellar;

import java.util.ArrayList;
import java.util.List;

/**
 * An untrusted transaction that holds one contract call, with signed authorizations that let anyone
 * submit it.
 *
 * @param sources the source account of the transaction, and that of its operation if it has one
 * @param operation the call and its authorizations, byte for byte, in base64
 */
public record AuthorizedCall(
    List<Address> sources,
    Invocation invocation,
    List<Authorization> authorizations,
    String operation) {
  public static final int MAX_BYTES = 16 * 1024;

  static final int ENVELOPE_TYPE = 2;
  static final int INVOKE_HOST_FUNCTION = 24;

  private static final int SIGNED_PAYLOAD = 3;
  private static final int ADDRESS_CREDENTIALS = 1;

  /** CAP-71. The fields are the same, and the signature also covers the address. */
  private static final int ADDRESS_CREDENTIALS_V2 = 2;

  /** A function of a contract, with its arguments. */
  public record Invocation(String contract, String function, List<ContractValue> arguments) {
    static Invocation read(XdrInput in) {
      return new Invocation(
          ContractValue.readAddress(in), ContractValue.readName(in), in.list(ContractValue::read));
    }
  }

  /** An address's authorization of one call, valid up to and including {@code lastLedger}. */
  public record Authorization(
      String address,
      long nonce,
      long lastLedger,
      ContractValue signature,
      Invocation invocation) {}

  /** The reasons why a transaction is not an authorized call. */
  public enum Flaw {
    UNREADABLE,
    NOT_ONE_CALL,
    OTHER_CREDENTIALS,
    FURTHER_CALLS
  }

  /** The transaction is not an authorized call. */
  public static final class Flawed extends RuntimeException {
    private final Flaw flaw;

    Flawed(Flaw flaw, String message) {
      super(message, null, false, false);
      this.flaw = flaw;
    }

    public Flaw flaw() {
      return flaw;
    }
  }

  /** Reads an envelope in base64, or throws {@link Flawed}. */
  public static AuthorizedCall decode(String envelope) {
    try {
      if (envelope.length() / 4 * 3 > MAX_BYTES) {
        throw new IllegalArgumentException("it is longer than " + MAX_BYTES + " bytes");
      }
      return read(new XdrInput(envelope));
    } catch (IllegalArgumentException e) {
      throw new Flawed(Flaw.UNREADABLE, "the transaction cannot be read: " + e.getMessage());
    }
  }

  private static AuthorizedCall read(XdrInput in) {
    int type = in.int32();
    if (type != ENVELOPE_TYPE) {
      throw XdrInput.unknown("envelope type", type);
    }
    List<Address> sources = new ArrayList<>(List.of(ContractValue.readSource(in)));
    in.fixed(Integer.BYTES + Long.BYTES); // fee and sequence number
    skipPreconditions(in);
    skipMemo(in);
    requireOneCall(in.int32() == 1);
    if (in.flag()) {
      sources.add(ContractValue.readSource(in));
    }
    requireOneCall(in.int32() == INVOKE_HOST_FUNCTION);
    int start = in.position();
    requireOneCall(in.int32() == 0);
    Invocation invocation = Invocation.read(in);
    List<Authorization> authorizations = in.list(AuthorizedCall::readAuthorization);
    String operation = in.since(start);
    if (in.flag()) {
      skipResources(in);
    }
    in.list(signature -> signature.int32() + signature.variable().length);
    in.requireEnd();
    return new AuthorizedCall(List.copyOf(sources), invocation, authorizations, operation);
  }

  private static void requireOneCall(boolean holds) {
    if (!holds) {
      throw new Flawed(
          Flaw.NOT_ONE_CALL, "the transaction must have one operation, which invokes a contract");
    }
  }

  private static Authorization readAuthorization(XdrInput in) {
    int credentials = in.int32();
    if (credentials != ADDRESS_CREDENTIALS && credentials != ADDRESS_CREDENTIALS_V2) {
      throw new Flawed(
          Flaw.OTHER_CREDENTIALS,
          "every authorization must have address credentials, with no delegates");
    }
    String address = ContractValue.readAddress(in);
    long nonce = in.int64();
    long lastLedger = Integer.toUnsignedLong(in.int32());
    ContractValue signature = ContractValue.read(in);
    Invocation invocation = in.int32() == 0 ? Invocation.read(in) : null;
    if (invocation == null || in.int32() != 0) {
      throw new Flawed(
          Flaw.FURTHER_CALLS, "an authorization must be for one call, with no sub-invocations");
    }
    return new Authorization(address, nonce, lastLedger, signature, invocation);
  }

  private static void skipPreconditions(XdrInput in) {
    int type = in.arm("precondition type", 2);
    if (type == 1) {
      in.fixed(2 * Long.BYTES);
    } else if (type == 2) {
      in.fixed(in.flag() ? 2 * Long.BYTES : 0); // time bounds
      in.fixed(in.flag() ? 2 * Integer.BYTES : 0); // ledger bounds
      in.fixed(in.flag() ? Long.BYTES : 0); // minimum sequence number
      in.fixed(Long.BYTES + Integer.BYTES); // its age and gap
      in.list(AuthorizedCall::skipSigner);
    }
  }

  private static byte[] skipSigner(XdrInput in) {
    int type = in.arm("signer type", SIGNED_PAYLOAD);
    byte[] key = in.hash();
    return type == SIGNED_PAYLOAD ? in.variable() : key;
  }

  private static void skipMemo(XdrInput in) {
    switch (in.arm("memo type", 4)) {
      case 0 -> {}
      case 1 -> in.variable();
      case 2 -> in.int64();
      default -> in.hash();
    }
  }

  private static void skipResources(XdrInput in) {
    if (in.flag()) {
      in.list(XdrInput::int32); // archived entries
    }
    in.list(AuthorizedCall::skipKey); // read only
    in.list(AuthorizedCall::skipKey); // read and write
    in.fixed(3 * Integer.BYTES + Long.BYTES); // three limits and their fee
  }

  /** Skips a ledger key of one of the four entry types that a contract can access. */
  private static int skipKey(XdrInput in) {
    int type = in.int32();
    switch (type) {
      case 0 -> ContractValue.readAccount(in);
      case 1 -> { // trustline
        ContractValue.readAccount(in);
        in.fixed(in.arm("asset type", 2) == 1 ? 4 : 12);
        ContractValue.readAccount(in);
      }
      case 6 -> { // contract data
        ContractValue.readAddress(in);
        ContractValue.read(in);
        in.arm("durability", 1);
      }
      case 7 -> in.hash(); // contract code
      default -> throw XdrInput.unknown("footprint entry type", type);
    }
    return type;
  }
}
