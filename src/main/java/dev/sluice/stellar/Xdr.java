package dev.sluice.stellar;

import dev.sluice.money.Asset;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Adapters for the SDK's XDR classes. */
final class Xdr {
  private Xdr() {}

  /** The SDK declares IOException although it only works on memory. */
  interface InMemory<T> {
    T get() throws IOException;
  }

  static <T> T unchecked(InMemory<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static org.stellar.sdk.Asset asset(Asset asset) {
    return org.stellar.sdk.Asset.create(asset.toString());
  }
}
