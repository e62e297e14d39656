package dev.sluice.stellar;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stellar.sdk.StrKey;

/**
 * A contract's argument or result (an {@code SCVal}). Two values are equal when their XDR is.
 *
 * @param text an address or a symbol as written, a u64 or i128 in decimal, and any other in hex
 * @param items of a vector; or of a map, whose keys and values alternate
 */
public record ContractValue(int type, String text, List<ContractValue> items) {
  private static final int VOID = 1;
  private static final int U64 = 5;
  private static final int I128 = 10;
  private static final int SYMBOL = 15;
  private static final int VECTOR = 16;
  private static final int MAP = 17;
  private static final int ADDRESS = 18;
  private static final int MUXED_KEY = 0x100;

  public static ContractValue address(String address) {
    return plain(ADDRESS, address);
  }

  public static ContractValue symbol(String name) {
    return plain(SYMBOL, name);
  }

  public static ContractValue i128(BigInteger number) {
    return plain(I128, number.toString());
  }

  public static ContractValue u64(Tag tag) {
    return plain(U64, tag.toString());
  }

  /** Whether the text is a contract's C address with a valid checksum. */
  public static boolean isContract(String text) {
    try {
      return text.matches("C[A-Z2-7]{55}")
          && StrKey.encodeContract(StrKey.decodeContract(text)).equals(text);
    } catch (RuntimeException undecodable) {
      return false;
    }
  }

  public Optional<String> asAddress() {
    return type == ADDRESS ? Optional.of(text) : Optional.empty();
  }

  /** Whether it is void or an empty vector, the placeholders for a missing signature. */
  public boolean isBlank() {
    return type == VOID || (type == VECTOR && items.isEmpty());
  }

  /** The value under a symbol, if this is a map that has it. */
  public Optional<ContractValue> field(String name) {
    return IntStream.range(0, type == MAP ? items.size() / 2 : 0)
        .filter(pair -> items.get(2 * pair).equals(symbol(name)))
        .mapToObj(pair -> items.get(2 * pair + 1))
        .findFirst();
  }

  static ContractValue read(XdrInput in) {
    int type = in.int32();
    return switch (type) {
      case VOID, 20 -> opaque(type, in.fixed(0)); // 20: the key of a contract's instance
      case 0, 3, 4 -> opaque(type, in.fixed(4)); // bool, u32, i32
      case 2, 6, 7, 8, 21 -> opaque(type, in.fixed(8)); // error, i64, time, duration, nonce
      case 9 -> opaque(type, in.fixed(16)); // u128
      case 11, 12 -> opaque(type, in.fixed(32)); // u256, i256
      case 13, 14 -> opaque(type, in.variable()); // bytes, string
      case U64 -> u64(new Tag(in.int64()));
      case I128 -> i128(new BigInteger(in.fixed(16)));
      case SYMBOL -> symbol(readName(in));
      case VECTOR ->
          new ContractValue(type, "", in.flag() ? in.list(ContractValue::read) : List.of());
      case MAP -> new ContractValue(type, "", in.flag() ? readPairs(in) : List.of());
      case ADDRESS -> address(readAddress(in));
      default -> throw XdrInput.unknown("contract value type", type);
    };
  }

  static String readName(XdrInput in) {
    return new String(in.variable(), StandardCharsets.ISO_8859_1);
  }

  /** A G, C or M address. */
  static String readAddress(XdrInput in) {
    return switch (in.arm("address type", 2)) {
      case 0 -> readAccount(in).text();
      case 1 -> StrKey.encodeContract(in.hash());
      default -> readMuxed(in).text();
    };
  }

  static Address readAccount(XdrInput in) {
    in.arm("key type", 0);
    return readKey(in);
  }

  /** The source of a transaction or an operation. */
  static Address readSource(XdrInput in) {
    int type = in.int32();
    return switch (type) {
      case 0 -> readKey(in);
      case MUXED_KEY -> readMuxed(in);
      default -> throw XdrInput.unknown("account type", type);
    };
  }

  private static Address readMuxed(XdrInput in) {
    Tag id = new Tag(in.int64());
    return readKey(in).withTag(id);
  }

  private static Address readKey(XdrInput in) {
    return new Address(StrKey.encodeEd25519PublicKey(in.hash()));
  }

  private static List<ContractValue> readPairs(XdrInput in) {
    return in.list(pair -> List.of(read(pair), read(pair))).stream().flatMap(List::stream).toList();
  }

  private static ContractValue opaque(int type, byte[] bytes) {
    return plain(type, HexFormat.of().formatHex(bytes));
  }

  private static ContractValue plain(int type, String text) {
    return new ContractValue(type, text, List.of());
  }
}
