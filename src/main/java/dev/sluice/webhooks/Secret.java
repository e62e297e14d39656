package dev.sluice.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.MasterKey;
import io.vertx.core.buffer.Buffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A signing secret, and the symmetric signature scheme of Standard Webhooks. Thread-safe. */
public final class Secret {
  private static final String PREFIX = "whsec_";
  private static final String ALGORITHM = "HmacSHA256";
  private static final int KEY_BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final byte[] key;

  private Secret(byte[] key) {
    this.key = key;
  }

  public static Secret parse(String text) {
    if (!text.matches(
        PREFIX + "([A-Za-z0-9+/]{4}){7,21}[A-Za-z0-9+/]{2}([A-Za-z0-9+/]{2}|[A-Za-z0-9+/]=|==)")) {
      throw new IllegalArgumentException(
          "must be an endpoint's whole secret, which starts with " + PREFIX);
    }
    return new Secret(Base64.getDecoder().decode(text.substring(PREFIX.length())));
  }

  static Secret generate() {
    byte[] key = new byte[KEY_BYTES];
    RANDOM.nextBytes(key);
    return new Secret(key);
  }

  static Secret open(MasterKey masterKey, Buffer sealed, String endpoint) {
    return new Secret(masterKey.open(sealed.getBytes(), endpoint));
  }

  /** Encrypts the secret. The result can be decrypted only with the same endpoint id. */
  Buffer seal(MasterKey masterKey, String endpoint) {
    return Buffer.buffer(masterKey.seal(key, endpoint));
  }

  String reveal() {
    return PREFIX + Base64.getEncoder().encodeToString(key);
  }

  /** One entry of the {@code webhook-signature} header. */
  String sign(String id, String timestamp, byte[] body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
      mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
      return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether any entry of a {@code webhook-signature} header is this secret's. */
  public boolean signed(String id, String timestamp, byte[] body, String signatures) {
    byte[] expected = sign(id, timestamp, body).getBytes(UTF_8);
    return Arrays.stream(signatures.split(" "))
        .anyMatch(signature -> MessageDigest.isEqual(expected, signature.getBytes(UTF_8)));
  }
}
