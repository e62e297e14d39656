package dev.sluice.stellar;

import dev.sluice.money.Asset;
import java.util.Locale;

/** A Stellar network, identified by its passphrase. */
public record Network(String passphrase) {
  public static final Network PUBLIC =
      new Network("Public Global Stellar Network ; September 2015");
  public static final Network TESTNET = new Network("Test SDF Network ; September 2015");
  public static final Network STANDALONE = new Network("Standalone Network ; February 2017");

  /** Reads {@code public}, {@code testnet} or a passphrase. */
  public static Network parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "public", "mainnet", "pubnet" -> PUBLIC;
      case "testnet" -> TESTNET;
      default -> new Network(text);
    };
  }

  /** Reads {@code native}, {@code XLM} or {@code CODE:ISSUER}, and checks the issuer's checksum. */
  public static Asset parseAsset(String text) {
    Asset asset = text.equals("XLM") ? Asset.NATIVE : Asset.parse(text);
    if (!asset.isNative() && !Address.isValid(asset.issuer())) {
      throw new IllegalArgumentException("has an issuer with a wrong checksum");
    }
    return asset;
  }

  /**
   * The id of the asset's contract. Only its events can be trusted, since any contract can emit the
   * same topics.
   */
  public String contractId(Asset asset) {
    return Xdr.unchecked(() -> Xdr.asset(asset).getContractId(toSdk()));
  }

  org.stellar.sdk.Network toSdk() {
    return new org.stellar.sdk.Network(passphrase);
  }
}
