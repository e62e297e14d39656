package dev.sluice.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** One thing that goes wrong, at {@code replica} if it is a gateway's fault, and for how long. */
record Fault(Kind kind, int replica, int millis) {

  static final int PER_ROUND = Arrays.stream(Kind.values()).mapToInt(kind -> kind.perRound).sum();

  /** Each kind, with how often it comes in a round and how long it may last. */
  enum Kind {
    KILL(4, 0, 500),
    FREEZE(7, 100, 1500),
    FREEZE_PAST_LOCKS(1, 5500, 7000),
    FREEZE_PAST_LEASES(1, 10_500, 12_000),
    DATABASE_KILL(1, 0, 1000),
    DATABASE_IMMEDIATE_STOP(1, 0, 1000),
    DATABASE_DISK_FULL(1, 2000, 4000),
    FAILOVER_AFTER_CRASH(1, 0, 1000),
    FAILOVER_AFTER_HANG(1, 10_000, 12_000),
    LINK_CUT(2, 0, 2000),
    LINK_DROP_REPLIES(2, 100, 1000),
    LINK_STALL(2, 500, 3000),
    LINK_STALL_PAST_TIMEOUTS(1, 6500, 8000),
    RPC_DROP_REQUEST(4, 500, 3000),
    RPC_DROP_REPLY(5, 500, 3000),
    RPC_DROP_SENDS(1, 7000, 9000),
    RPC_DELAY(4, 500, 3000),
    RPC_LAG(3, 1000, 4000),
    RPC_LAG_SOMETIMES(4, 2000, 8000);

    private final int perRound;
    private final int minMillis;
    private final int maxMillis;

    Kind(int perRound, int minMillis, int maxMillis) {
      this.perRound = perRound;
      this.minMillis = minMillis;
      this.maxMillis = maxMillis;
    }
  }

  /** Shuffled rather than drawn, so that even one round has every kind. */
  static List<Fault> round(Random random) {
    List<Fault> faults = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (int count = 0; count < kind.perRound; count++) {
        faults.add(
            new Fault(
                kind,
                random.nextInt(Cluster.REPLICAS),
                random.nextInt(kind.minMillis, kind.maxMillis)));
      }
    }
    Collections.shuffle(faults, random);
    return faults;
  }
}
