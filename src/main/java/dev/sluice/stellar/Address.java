package dev.sluice.stellar;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;
import org.stellar.sdk.AccountConverter;
import org.stellar.sdk.StrKey;
import org.stellar.sdk.xdr.CryptoKeyType;
import org.stellar.sdk.xdr.MuxedAccount;
import org.stellar.sdk.xdr.Uint256;
import org.stellar.sdk.xdr.Uint64;
import org.stellar.sdk.xdr.XdrUnsignedHyperInteger;

/**
 * A Stellar account (G) or muxed (M) address. The constructor does not validate the text; {@link
 * #parse} does.
 */
public record Address(String text) {
  private static final AccountConverter CONVERTER = AccountConverter.enableMuxed();
  private static final Pattern FORM = Pattern.compile("G[A-Z2-7]{55}|M[A-Z2-7]{68}");

  public static Address parse(String text) {
    if (text.matches("C[A-Z2-7]{55}")) {
      throw new IllegalArgumentException("is a contract (C) address; give a G or M address");
    }
    if (!FORM.matcher(text).matches()) {
      throw new IllegalArgumentException("must be a Stellar G or M address");
    }
    if (!isValid(text)) {
      throw new IllegalArgumentException("has a wrong checksum; check it for a typing slip");
    }
    return new Address(text);
  }

  public static Address parseAccount(String text) {
    Address address = parse(text);
    if (address.isMuxed()) {
      throw new IllegalArgumentException("must be a G address, not an M address");
    }
    return address;
  }

  /** Whether the text is a G or M address. The SDK alone accepts some that SEP-23 forbids. */
  public static boolean isValid(String text) {
    try {
      return FORM.matcher(text).matches() && CONVERTER.decode(CONVERTER.encode(text)).equals(text);
    } catch (RuntimeException undecodable) {
      return false;
    }
  }

  public boolean isMuxed() {
    return text.charAt(0) == 'M';
  }

  /** The underlying G account, which holds the funds. */
  public Address account() {
    return isMuxed() ? new Address(StrKey.encodeEd25519PublicKey(publicKey())) : this;
  }

  /** The id in an M address. */
  public Optional<Tag> tag() {
    if (!isMuxed()) {
      return Optional.empty();
    }
    BigInteger id = CONVERTER.encode(text).getMed25519().getId().getUint64().getNumber();
    return Optional.of(new Tag(id.longValue()));
  }

  /** The M address of this account with the tag as its id. */
  public Address withTag(Tag tag) {
    MuxedAccount.MuxedAccountMed25519 parts = new MuxedAccount.MuxedAccountMed25519();
    parts.setId(new Uint64(new XdrUnsignedHyperInteger(tag.unsigned())));
    parts.setEd25519(new Uint256(publicKey()));
    MuxedAccount muxed = new MuxedAccount();
    muxed.setDiscriminant(CryptoKeyType.KEY_TYPE_MUXED_ED25519);
    muxed.setMed25519(parts);
    return new Address(CONVERTER.decode(muxed));
  }

  byte[] publicKey() {
    MuxedAccount decoded = CONVERTER.encode(text);
    return (isMuxed() ? decoded.getMed25519().getEd25519() : decoded.getEd25519()).getUint256();
  }

  @Override
  public String toString() {
    return text;
  }
}
