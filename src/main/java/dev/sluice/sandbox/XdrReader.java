package dev.sluice.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads XDR strictly: every length is checked against its limit and the input before anything is
 * allocated. The Stellar SDK's decoder checks neither, and it predates the types in CAP-67 events.
 */
final class XdrReader {
  /** For lists and strings that the protocol limits only by the size of the message. */
  static final int ANY_LENGTH = Integer.MAX_VALUE;

  private static final int MAX_DEPTH = 100;

  private final Bytes input;
  private int position;
  private int depth;

  private XdrReader(Bytes input) {
    this.input = input;
  }

  /** Reads one value that must use up all of {@code input}. */
  static <T> T decode(Bytes input, Function<XdrReader, T> value) {
    XdrReader in = new XdrReader(input);
    T decoded = value.apply(in);
    if (in.position != input.length()) {
      throw new XdrException("bytes are left over at its end");
    }
    return decoded;
  }

  int int32() {
    require(Integer.BYTES);
    int value = 0;
    for (int index = 0; index < Integer.BYTES; index++) {
      value = (value << Byte.SIZE) | input.unsignedAt(position++);
    }
    return value;
  }

  long uint32() {
    return Integer.toUnsignedLong(int32());
  }

  long int64() {
    return (uint32() << Integer.SIZE) | uint32();
  }

  boolean bool() {
    return arm("boolean", 1) == 1;
  }

  /** Reads the discriminant of a union whose arms run from zero to {@code highest}. */
  int arm(String union, int highest) {
    int arm = int32();
    if (arm < 0 || arm > highest) {
      throw XdrException.unknown(union, arm);
    }
    return arm;
  }

  Bytes fixed(int length) {
    require(length);
    Bytes value = input.slice(position, position + length);
    position += length;
    require(-length & 3);
    while (position % 4 != 0) {
      if (input.unsignedAt(position++) != 0) {
        throw new XdrException("its padding is not zero");
      }
    }
    return value;
  }

  Bytes hash() {
    return fixed(32);
  }

  Bytes variable(int maxLength) {
    return fixed(length(maxLength));
  }

  <T> @Nullable T optional(Function<XdrReader, T> value) {
    return bool() ? nested(value) : null;
  }

  <T> List<T> list(int maxLength, Function<XdrReader, T> element) {
    int length = length(maxLength);
    List<T> elements = new ArrayList<>();
    for (int index = 0; index < length; index++) {
      elements.add(nested(element));
    }
    return List.copyOf(elements);
  }

  /** Skips a list, checking only that it is well formed. */
  void skipList(int maxLength, Consumer<XdrReader> element) {
    list(maxLength, in -> in.span(element));
  }

  /** The bytes that {@code reading} consumes. */
  Bytes span(Consumer<XdrReader> reading) {
    int start = position;
    reading.accept(this);
    return since(start);
  }

  int position() {
    return position;
  }

  Bytes since(int start) {
    return input.slice(start, position);
  }

  // XDR types recur only through lists and optionals, so counting those bounds the stack.
  private <T> T nested(Function<XdrReader, T> value) {
    if (++depth > MAX_DEPTH) {
      throw new XdrException("it nests more than " + MAX_DEPTH + " deep");
    }
    T decoded = value.apply(this);
    depth--;
    return decoded;
  }

  private int length(int maxLength) {
    long length = uint32();
    if (length > maxLength) {
      throw new XdrException("it has a length of " + length + " where the limit is " + maxLength);
    }
    require((int) length);
    return (int) length;
  }

  private void require(int count) {
    if (count > input.length() - position) {
      throw new XdrException("it ends too soon");
    }
  }
}
