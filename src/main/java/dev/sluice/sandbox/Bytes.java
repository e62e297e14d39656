package dev.sluice.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable byte string, so that keys, hashes and encoded XDR can sit in records and maps. */
final class Bytes implements Comparable<Bytes> {
  static final Bytes EMPTY = new Bytes(new byte[0]);

  private final byte[] content;

  private Bytes(byte[] content) {
    this.content = content;
  }

  /** Wraps the array without copying it. The caller must not change it afterwards. */
  static Bytes wrap(byte[] content) {
    return new Bytes(content);
  }

  static Bytes utf8(String text) {
    return new Bytes(text.getBytes(UTF_8));
  }

  static Bytes fromHex(String text) {
    return new Bytes(HexFormat.of().parseHex(text));
  }

  static Bytes fromBase64(String text) {
    try {
      return new Bytes(Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException notBase64) {
      throw new XdrException("it is not base64");
    }
  }

  int length() {
    return content.length;
  }

  boolean isEmpty() {
    return content.length == 0;
  }

  int unsignedAt(int index) {
    return content[index] & 0xff;
  }

  Bytes slice(int from, int to) {
    return new Bytes(Arrays.copyOfRange(content, from, to));
  }

  /** A copy truncated or zero-padded to {@code length}. */
  Bytes resized(int length) {
    return new Bytes(Arrays.copyOf(content, length));
  }

  byte[] toArray() {
    return content.clone();
  }

  void copyTo(byte[] target, int offset) {
    System.arraycopy(content, 0, target, offset, content.length);
  }

  Bytes sha256() {
    try {
      return new Bytes(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java runtime has SHA-256", impossible);
    }
  }

  /** Whether this is printable ASCII, which Stellar requires of data names and home domains. */
  boolean isPrintable() {
    return IntStream.range(0, length()).map(this::unsignedAt).allMatch(c -> c >= ' ' && c <= '~');
  }

  String text() {
    return new String(content, UTF_8);
  }

  String hex() {
    return HexFormat.of().formatHex(content);
  }

  String base64() {
    return Base64.getEncoder().encodeToString(content);
  }

  @Override
  public int compareTo(Bytes other) {
    return Arrays.compareUnsigned(content, other.content);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes bytes && Arrays.equals(content, bytes.content);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(content);
  }

  @Override
  public String toString() {
    return hex();
  }
}
