package dev.sluice.database;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * Unguessable ids that sort by creation: 55 bits of time and counter, then 100 random bits. New
 * rows therefore land at the end of an index, and an id serves as a list's cursor.
 */
public final class Ids {
  private static final String ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";
  private static final int TIME_CHARACTERS = 11;
  private static final int RANDOM_CHARACTERS = 20;
  private static final int COUNTER_BITS = 10;
  private static final Pattern FORM = Pattern.compile("[a-z]{2,6}_[0-9a-z]{31}");
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final AtomicLong LAST = new AtomicLong();

  /** Random bytes are fetched in bulk, since each fetch takes a lock and a system call. */
  private static final ThreadLocal<ByteBuffer> POOL =
      ThreadLocal.withInitial(() -> ByteBuffer.allocate(4096).position(4096));

  private Ids() {}

  public static String next(String prefix) {
    long now = System.currentTimeMillis() << COUNTER_BITS;
    long time = LAST.updateAndGet(last -> Math.max(last + 1, now));
    StringBuilder id = new StringBuilder(prefix).append('_');
    for (int place = TIME_CHARACTERS - 1; place >= 0; place--) {
      id.append(ALPHABET.charAt((int) (time >>> (5 * place)) & 31));
    }
    return id.append(random(RANDOM_CHARACTERS)).toString();
  }

  /** Letters and digits that carry five random bits each. */
  public static String random(int characters) {
    ByteBuffer pool = POOL.get();
    if (pool.remaining() < characters) {
      byte[] fresh = new byte[pool.capacity()];
      RANDOM.nextBytes(fresh);
      pool.clear().put(fresh).flip();
    }
    byte[] bytes = new byte[characters];
    pool.get(bytes);
    for (int index = 0; index < characters; index++) {
      bytes[index] = (byte) ALPHABET.charAt(bytes[index] & 31);
    }
    return new String(bytes, StandardCharsets.US_ASCII);
  }

  public static boolean isWellFormed(String text) {
    return FORM.matcher(text).matches();
  }
}
