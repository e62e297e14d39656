package dev.sluice.stellar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.stellar.sdk.xdr.OperationResult;
import org.stellar.sdk.xdr.OperationResultCode;

/**
 * The result of a Stellar transaction. For a fee bump, the code and operations are those of the
 * inner one.
 *
 * @param code such as {@code tx_success} or {@code tx_bad_seq}
 * @param operations a code for each, if they were tried. In a failed transaction the operations
 *     that did not fail read {@link #SUCCESS} although nothing moved.
 */
public record TransactionResult(long feeChargedStroops, String code, List<String> operations) {
  public static final String SUCCESS = "success";

  /** The names of result codes 0, -1, -2 and so on. The SDK does not know the last. */
  private static final List<String> CODES =
      List.of(
          "success",
          "failed",
          "too_early",
          "too_late",
          "missing_operation",
          "bad_seq",
          "bad_auth",
          "insufficient_balance",
          "no_account",
          "insufficient_fee",
          "bad_auth_extra",
          "internal_error",
          "not_supported",
          "fee_bump_inner_failed",
          "bad_sponsorship",
          "bad_min_seq_age_or_gap",
          "malformed",
          "soroban_invalid",
          "frozen_key_accessed");

  private static final int FEE_BUMP_SUCCEEDED = 1;
  private static final int FEE_BUMP_FAILED = -13;
  private static final int CODE_OFFSET = Long.BYTES;
  private static final int HASH_BYTES = 32;
  private static final int INNER_HASH_OFFSET = CODE_OFFSET + Integer.BYTES;
  private static final int INNER_CODE_OFFSET = INNER_HASH_OFFSET + HASH_BYTES + Long.BYTES;

  /**
   * Reads the fee and the result code from the raw bytes, so that a code newer than the SDK can
   * still be decoded.
   */
  public static TransactionResult decode(String base64) {
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64));
    int code = bytes.getInt(CODE_OFFSET);
    if (isFeeBump(code)) {
      code = bytes.getInt(INNER_CODE_OFFSET);
    }
    String name = code <= 0 && code > -CODES.size() ? CODES.get(-code) : "code_" + code;
    return new TransactionResult(bytes.getLong(0), "tx_" + name, operations(base64));
  }

  /** The inner transaction's hash, if this is the result of a fee bump. */
  static Optional<String> innerHash(String base64) {
    byte[] bytes = Base64.getDecoder().decode(base64);
    return isFeeBump(ByteBuffer.wrap(bytes).getInt(CODE_OFFSET))
        ? Optional.of(
            HexFormat.of().formatHex(bytes, INNER_HASH_OFFSET, INNER_HASH_OFFSET + HASH_BYTES))
        : Optional.empty();
  }

  private static boolean isFeeBump(int code) {
    return code == FEE_BUMP_SUCCEEDED || code == FEE_BUMP_FAILED;
  }

  public boolean succeeded() {
    return code.equals("tx_success");
  }

  private static List<String> operations(String base64) {
    try {
      var result = org.stellar.sdk.xdr.TransactionResult.fromXdrBase64(base64).getResult();
      OperationResult[] operations =
          result.getInnerResultPair() == null
              ? result.getResults()
              : result.getInnerResultPair().getResult().getResult().getResults();
      return operations == null
          ? List.of()
          : Arrays.stream(operations).map(TransactionResult::operation).toList();
    } catch (IOException | RuntimeException newerThanTheSdk) {
      return List.of();
    }
  }

  private static String operation(OperationResult result) {
    if (result.getDiscriminant() != OperationResultCode.opINNER) {
      return "op_" + suffix(result.getDiscriminant(), "op");
    }
    OperationResult.OperationResultTr inner = result.getTr();
    return switch (inner.getDiscriminant()) {
      case PAYMENT -> suffix(inner.getPaymentResult().getDiscriminant(), "PAYMENT_");
      case CREATE_ACCOUNT ->
          suffix(inner.getCreateAccountResult().getDiscriminant(), "CREATE_ACCOUNT_");
      default -> "other";
    };
  }

  private static String suffix(Enum<?> code, String prefix) {
    return code.name().substring(prefix.length()).toLowerCase(Locale.ROOT);
  }
}
