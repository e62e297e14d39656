package dev.sluice.stellar;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;

/**
 * Reads untrusted XDR. The SDK's decoder is not used because it allocates whatever length its input
 * declares, and predates M addresses in contract calls. Bad input throws IllegalArgumentException.
 */
final class XdrInput {
  private static final int MAX_DEPTH = 32;

  private final ByteBuffer bytes;
  private int depth;

  XdrInput(String base64) {
    try {
      this.bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("it is not base64", e);
    }
  }

  int int32() {
    return require(Integer.BYTES).getInt();
  }

  long int64() {
    return require(Long.BYTES).getLong();
  }

  /** The discriminant of a union whose arms run from zero to {@code highest}. */
  int arm(String union, int highest) {
    int arm = int32();
    if (arm < 0 || arm > highest) {
      throw unknown(union, arm);
    }
    return arm;
  }

  boolean flag() {
    return arm("boolean", 1) == 1;
  }

  byte[] fixed(int length) {
    require(length);
    byte[] value = new byte[length];
    bytes.get(value);
    for (int padding = -length & 3; padding > 0; padding--) {
      if (require(1).get() != 0) {
        throw new IllegalArgumentException("its padding is not zero");
      }
    }
    return value;
  }

  byte[] hash() {
    return fixed(32);
  }

  byte[] variable() {
    return fixed(int32());
  }

  /** Reads a list. XDR types nest only through lists, so limiting their depth bounds the stack. */
  <T> List<T> list(Function<XdrInput, T> element) {
    int length = int32();
    require(length);
    if (++depth > MAX_DEPTH) {
      throw new IllegalArgumentException("it nests more than " + MAX_DEPTH + " deep");
    }
    List<T> elements = new ArrayList<>();
    while (elements.size() < length) {
      elements.add(element.apply(this));
    }
    depth--;
    return List.copyOf(elements);
  }

  int position() {
    return bytes.position();
  }

  /** What has been read since {@code start}, in base64. */
  String since(int start) {
    return Base64.getEncoder().encodeToString(Arrays.copyOfRange(bytes.array(), start, position()));
  }

  void requireEnd() {
    if (bytes.hasRemaining()) {
      throw new IllegalArgumentException("bytes are left over at its end");
    }
  }

  static IllegalArgumentException unknown(String union, int arm) {
    return new IllegalArgumentException(arm + " is not a supported " + union);
  }

  private ByteBuffer require(int count) {
    if (count < 0 || count > bytes.remaining()) {
      throw new IllegalArgumentException("it ends too soon");
    }
    return bytes;
  }
}
