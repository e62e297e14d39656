package dev.sluice.books;

/**
 * How much work a command or a commit is.
 *
 * @param writtenRows rows, postings and events, including any that were undone
 * @param bytes of the request's body, the large rows loaded and the events written
 */
record Weight(long loadedRows, long writtenRows, long bytes) {
  static final Weight NONE = new Weight(0, 0, 0);
  static final Weight UNLIMITED = new Weight(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

  Weight plus(Weight other) {
    return new Weight(
        loadedRows + other.loadedRows, writtenRows + other.writtenRows, bytes + other.bytes);
  }

  Weight atLeast(Weight other) {
    return new Weight(
        Math.max(loadedRows, other.loadedRows),
        Math.max(writtenRows, other.writtenRows),
        Math.max(bytes, other.bytes));
  }

  boolean exceeds(Weight limit) {
    return loadedRows > limit.loadedRows || writtenRows > limit.writtenRows || bytes > limit.bytes;
  }
}
