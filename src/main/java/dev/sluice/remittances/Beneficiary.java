package dev.sluice.remittances;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Fields;
import dev.sluice.http.Metadata;
import io.vertx.core.buffer.Buffer;
import java.util.Optional;

/**
 * The person whom the agent pays, in fields that the sender chooses. Stored encrypted and never
 * logged.
 */
public record Beneficiary(Metadata details) {
  public static Optional<Beneficiary> read(Fields body) {
    return body.has("beneficiary")
        ? Optional.of(new Beneficiary(body.metadata("beneficiary")))
        : Optional.empty();
  }

  public static Beneficiary open(MasterKey key, Buffer sealed, String owner) {
    return new Beneficiary(new Metadata(new String(key.open(sealed.getBytes(), owner), UTF_8)));
  }

  /**
   * Encrypts the details. Decryption needs the same {@code owner}, the id of the row that stores
   * them.
   */
  public Buffer seal(MasterKey key, String owner) {
    return Buffer.buffer(key.seal(details.json().getBytes(UTF_8), owner));
  }

  @Override
  public String toString() {
    return "Beneficiary";
  }
}
