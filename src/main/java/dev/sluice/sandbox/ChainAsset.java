package dev.sluice.sandbox;

import dev.sluice.money.Asset;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An asset in its XDR form. Unlike {@link Asset} it can hold an invalid code, because the network
 * must reject that with a result code.
 *
 * @param code empty for XLM; otherwise 4 or 12 bytes, padded with zeros
 */
record ChainAsset(Bytes code, AccountId issuer) implements XdrValue {
  static final ChainAsset NATIVE = new ChainAsset(Bytes.EMPTY, new AccountId(Bytes.EMPTY));

  /** The asset type of a liquidity pool's shares, which only trustlines can name. */
  static final int POOL_SHARE = 3;

  private static final int SHORT_CODE = 4;
  private static final int LONG_CODE = 12;
  private static final Pattern CODE = Pattern.compile("[A-Za-z0-9]{1,12}");

  /** Empty if the code or the issuer's address is not valid. */
  static Optional<ChainAsset> of(Asset asset) {
    if (asset.isNative()) {
      return Optional.of(NATIVE);
    }
    if (!CODE.matcher(asset.code()).matches()) {
      return Optional.empty();
    }
    int width = asset.code().length() <= SHORT_CODE ? SHORT_CODE : LONG_CODE;
    Bytes code = Bytes.utf8(asset.code()).resized(width);
    return AccountId.parse(asset.issuer()).map(issuer -> new ChainAsset(code, issuer));
  }

  static ChainAsset read(XdrReader in) {
    return read(in, in.int32());
  }

  static ChainAsset read(XdrReader in, int type) {
    return switch (type) {
      case 0 -> NATIVE;
      case 1 -> new ChainAsset(in.fixed(SHORT_CODE), AccountId.read(in));
      case 2 -> new ChainAsset(in.fixed(LONG_CODE), AccountId.read(in));
      default -> throw XdrException.unknown("asset type", type);
    };
  }

  boolean isNative() {
    return code.isEmpty();
  }

  boolean hasShortCode() {
    return code.length() == SHORT_CODE;
  }

  boolean isIssuedBy(AccountId account) {
    return issuer.equals(account);
  }

  boolean isValid() {
    String name = codeText();
    return isNative()
        || (CODE.matcher(name).matches() && (hasShortCode() || name.length() > SHORT_CODE));
  }

  String codeText() {
    int end = code.length();
    while (end > 0 && code.unsignedAt(end - 1) == 0) {
      end--;
    }
    return code.slice(0, end).text();
  }

  /** The id of this asset's contract, which events carry whether or not it was ever deployed. */
  Bytes contractId(Bytes networkId) {
    int contractIdPreimage = 8;
    int fromAsset = 1;
    return new XdrWriter()
        .int32(contractIdPreimage)
        .fixed(networkId)
        .int32(fromAsset)
        .put(this)
        .toBytes()
        .sha256();
  }

  @Override
  public void write(XdrWriter out) {
    if (isNative()) {
      out.int32(0);
    } else {
      out.int32(hasShortCode() ? 1 : 2).fixed(code).put(issuer);
    }
  }

  @Override
  public String toString() {
    return isNative() ? "native" : codeText() + ":" + issuer;
  }
}
