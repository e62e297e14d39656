package dev.sluice.live;

import dev.sluice.Internal;
import java.time.Duration;

/**
 * The WebSocket limits and timeouts of one process.
 *
 * @param signIn how long a new socket has to authenticate
 * @param heartbeat the time between pings
 * @param stall how long a client may leave messages unread
 * @param socketsPerAccount how many of the sockets one account may hold
 */
public record LiveLimits(
    int sockets,
    Duration signIn,
    Duration heartbeat,
    Duration stall,
    @Internal int socketsPerAccount) {
  static final int SUBSCRIPTIONS_PER_SOCKET = 100;
  static final int SUBSCRIPTIONS_PER_PROCESS = 100_000;
  static final int FRAMES_PER_SECOND = 500;
  static final int SILENT_HEARTBEATS = 3;

  /** With no lower limit for each account. */
  public LiveLimits(int sockets, Duration signIn, Duration heartbeat, Duration stall) {
    this(sockets, signIn, heartbeat, stall, sockets);
  }
}
