package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The one secret from which the gateway derives a separate key for each purpose. */
public final class MasterKey {
  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Cached, because looking up a cipher costs more than using it. */
  private static final ThreadLocal<Cipher> CIPHER = ThreadLocal.withInitial(MasterKey::cipher);

  private final byte[] secret;
  private final SecretKeySpec encryptionKey;

  private MasterKey(byte[] secret) {
    this.secret = secret;
    this.encryptionKey = new SecretKeySpec(derive("sealing"), "AES");
  }

  public static MasterKey parse(String base64) {
    if (!base64.matches("[A-Za-z0-9+/]{43}=?")) {
      throw new IllegalArgumentException(
          "must be 32 bytes in base64; make one with: openssl rand -base64 32");
    }
    return new MasterKey(Base64.getDecoder().decode(base64));
  }

  /** A new key, in the form that {@link #parse} reads. */
  public static String generate() {
    byte[] secret = new byte[KEY_BYTES];
    RANDOM.nextBytes(secret);
    return Base64.getEncoder().encodeToString(secret);
  }

  /**
   * Derives a 32-byte key. It is the same for the same purpose, and reveals nothing about the keys
   * of other purposes.
   */
  public byte[] derive(String purpose) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret, "HmacSHA256"));
      return mac.doFinal(purpose.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Identifies this key without revealing it, so it is safe to store. */
  public String fingerprint() {
    return HexFormat.of().formatHex(derive("fingerprint"));
  }

  /**
   * Encrypts with AES-GCM. {@code place}, such as a row id, is authenticated with the data, and
   * decrypting needs the same value.
   */
  public byte[] seal(byte[] plain, String place) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    byte[] sealed = run(Cipher.ENCRYPT_MODE, nonce, place, plain);
    return ByteBuffer.allocate(nonce.length + sealed.length).put(nonce).put(sealed).array();
  }

  public byte[] open(byte[] sealed, String place) {
    byte[] nonce = Arrays.copyOf(sealed, NONCE_BYTES);
    return run(
        Cipher.DECRYPT_MODE, nonce, place, Arrays.copyOfRange(sealed, NONCE_BYTES, sealed.length));
  }

  private static Cipher cipher() {
    try {
      return Cipher.getInstance("AES/GCM/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private byte[] run(int mode, byte[] nonce, String place, byte[] input) {
    try {
      Cipher cipher = CIPHER.get();
      cipher.init(mode, encryptionKey, new GCMParameterSpec(TAG_BITS, nonce));
      cipher.updateAAD(place.getBytes(UTF_8));
      return cipher.doFinal(input);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("a stored secret does not open with SLUICE_MASTER_KEY", e);
    }
  }
}
