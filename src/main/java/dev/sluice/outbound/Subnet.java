package dev.sluice.outbound;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;

/** A range of IP addresses, such as {@code 10.0.0.0/8}. */
public record Subnet(InetAddress base, int prefixBits) {

  /** Parses a range or a single address, without any DNS lookup. */
  public static Subnet parse(String text) {
    String[] parts = text.split("/", 2);
    InetAddress base = NetUtil.createInetAddressFromIpAddressString(parts[0]);
    int width = base == null ? 0 : base.getAddress().length * Byte.SIZE;
    String prefix = parts.length == 2 ? parts[1] : Integer.toString(width);
    if (base == null || !prefix.matches("[0-9]{1,3}") || Integer.parseInt(prefix) > width) {
      throw new IllegalArgumentException("must list IP addresses or ranges, such as 10.0.0.0/8");
    }
    return new Subnet(base, Integer.parseInt(prefix));
  }

  public boolean contains(InetAddress address) {
    byte[] bytes = address.getAddress();
    if (bytes.length != base.getAddress().length) {
      return false;
    }
    int hostBits = bytes.length * Byte.SIZE - prefixBits;
    return new BigInteger(1, bytes)
        .shiftRight(hostBits)
        .equals(new BigInteger(1, base.getAddress()).shiftRight(hostBits));
  }
}
