package dev.sluice.database;

import dev.sluice.Internal;
import java.util.Optional;

/** How many stored bytes a {@link SizedQuery} may read, and where it had to stop. */
@Internal
public interface ReadAllowance {
  ReadAllowance UNLIMITED =
      new ReadAllowance() {
        @Override
        public long bytes() {
          return Long.MAX_VALUE;
        }

        @Override
        public boolean growTowards(long wantedBytes) {
          return false;
        }

        @Override
        public void recordCut(Optional<String> cursor) {}

        @Override
        public Optional<String> cut() {
          return Optional.empty();
        }
      };

  long bytes();

  /** Returns whether {@link #bytes} has grown. */
  boolean growTowards(long wantedBytes);

  void recordCut(Optional<String> cursor);

  /** The cursor of the last row read, if the latest read left out rows for lack of bytes. */
  Optional<String> cut();
}
