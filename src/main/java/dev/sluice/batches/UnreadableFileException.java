package dev.sluice.batches;

/** A fault past which a file cannot be read. */
final class UnreadableFileException extends RuntimeException {
  private final long line;
  private final String code;

  UnreadableFileException(long line, String code, String detail) {
    super(detail, null, false, false);
    this.line = line;
    this.code = code;
  }

  FileError fault() {
    return new FileError(line, code, String.valueOf(getMessage()));
  }
}
