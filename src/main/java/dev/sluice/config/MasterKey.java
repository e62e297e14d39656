package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Internal;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * The one secret from which the gateway derives a separate key for each purpose. The configured key
 * also holds the keys before it, and encrypts with whichever the database names.
 */
public final class MasterKey {
  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Cached, because looking up a cipher costs more than using it. */
  private static final ThreadLocal<Cipher> CIPHER = ThreadLocal.withInitial(MasterKey::cipher);

  private final byte[] secret;
  private final SecretKeySpec encryptionKey;

  private final List<MasterKey> old;

  /** The database's keys, with the one in use last. Empty until it is known. */
  private volatile List<MasterKey> history = List.of();

  private MasterKey(byte[] secret) {
    this(secret, List.of());
  }

  private MasterKey(byte[] secret, List<MasterKey> old) {
    this.old = List.copyOf(old);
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

  /** This key, able to read a database that still uses one of the others. */
  @Internal
  public MasterKey withOld(List<MasterKey> others) {
    return new MasterKey(secret, others);
  }

  /** This key and the old ones, each on its own. */
  @Internal
  public List<MasterKey> configuredKeys() {
    return Stream.concat(Stream.of(new MasterKey(secret)), old.stream()).toList();
  }

  /** Takes the database's keys in order, with the one in use last. */
  @Internal
  public void follow(List<MasterKey> keys) {
    history = List.copyOf(keys);
  }

  /** The key that encrypts. During a rotation it may be an old one. */
  @Internal
  public MasterKey inUse() {
    List<MasterKey> keys = history;
    return keys.isEmpty() ? this : keys.get(keys.size() - 1);
  }

  @Internal
  public int numberInUse() {
    return Math.max(0, history.size() - 1);
  }

  /**
   * One of the database's keys, for a derived value that must outlive a rotation. The first is 0. A
   * number past the known ones is that of a rotation to this key which has just begun.
   */
  @Internal
  public MasterKey numbered(int number) {
    List<MasterKey> keys = history;
    return number < keys.size() ? keys.get(number) : this;
  }

  /** Encrypts an earlier key under this one. */
  @Internal
  public byte[] wrap(MasterKey earlier, int number) {
    return sealWithOwn(earlier.secret, "master key " + number);
  }

  @Internal
  public MasterKey unwrap(byte[] sealed, int number) {
    return new MasterKey(open(sealed, "master key " + number));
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
    return inUse().sealWithOwn(plain, place);
  }

  public byte[] open(byte[] sealed, String place) {
    return tryToOpen(sealed, place)
        .orElseThrow(
            () ->
                new IllegalStateException("a stored secret does not open with SLUICE_MASTER_KEY"));
  }

  /** Tries the key in use, then this one, then the earlier ones. */
  @Internal
  public Optional<byte[]> tryToOpen(byte[] sealed, String place) {
    return inUse()
        .openWithOwn(sealed, place)
        .or(
            () ->
                Stream.concat(Stream.of(this), history.stream())
                    .flatMap(key -> key.openWithOwn(sealed, place).stream())
                    .findFirst());
  }

  private byte[] sealWithOwn(byte[] plain, String place) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      byte[] sealed = run(Cipher.ENCRYPT_MODE, nonce, place, plain);
      return ByteBuffer.allocate(nonce.length + sealed.length).put(nonce).put(sealed).array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private Optional<byte[]> openWithOwn(byte[] sealed, String place) {
    if (sealed.length < NONCE_BYTES + TAG_BITS / Byte.SIZE) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          run(
              Cipher.DECRYPT_MODE,
              Arrays.copyOf(sealed, NONCE_BYTES),
              place,
              Arrays.copyOfRange(sealed, NONCE_BYTES, sealed.length)));
    } catch (GeneralSecurityException wrongKey) {
      return Optional.empty();
    }
  }

  private static Cipher cipher() {
    try {
      return Cipher.getInstance("AES/GCM/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private byte[] run(int mode, byte[] nonce, String place, byte[] input)
      throws GeneralSecurityException {
    Cipher cipher = CIPHER.get();
    cipher.init(mode, encryptionKey, new GCMParameterSpec(TAG_BITS, nonce));
    cipher.updateAAD(place.getBytes(UTF_8));
    return cipher.doFinal(input);
  }
}
