package dev.sluice.config;

/** Prevents start-up. The message is one line that names the setting or the state to change. */
public final class StartupException extends RuntimeException {
  public StartupException(String line) {
    super(line);
  }

  public StartupException(String line, Throwable cause) {
    super(line, cause);
  }
}
