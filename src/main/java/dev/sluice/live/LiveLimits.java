package dev.sluice.live;

import java.time.Duration;

/**
 * The WebSocket limits and timeouts of one process.
 *
 * @param signIn how long a new socket has to authenticate
 * @param heartbeat the time between pings
 * @param stall how long a client may leave messages unread
 */
public record LiveLimits(int sockets, Duration signIn, Duration heartbeat, Duration stall) {
  static final int SUBSCRIPTIONS_PER_SOCKET = 100;
  static final int SUBSCRIPTIONS_PER_PROCESS = 100_000;
  static final int FRAMES_PER_SECOND = 500;
  static final int SILENT_HEARTBEATS = 3;
}
