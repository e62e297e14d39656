package dev.sluice.batches;

/** An error that prevents reading the rest of a file. */
final class UnreadableFileException extends RuntimeException {
  private final long line;
  private final String code;

  UnreadableFileException(long line, String code, String detail) {
    super(detail, null, false, false);
    this.line = line;
    this.code = code;
  }

  FileError error() {
    return new FileError(line, code, String.valueOf(getMessage()));
  }
}
