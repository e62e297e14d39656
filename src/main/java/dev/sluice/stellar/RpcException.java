package dev.sluice.stellar;

import dev.sluice.Internal;

/** An RPC call got no usable response. The node may still have acted on the request. */
public final class RpcException extends RuntimeException {
  static final int NO_RESPONSE = 0;

  /** The node, or a gateway in front of it, turned the call away for now. */
  static final int OVERLOADED = 503;

  /** A node's own code for a call that took too long. It also stands for other time-outs. */
  static final int TIMED_OUT = -32001;

  private static final int INVALID_PARAMETERS = -32602;

  private final int code;

  RpcException(String method, int code, String reason) {
    super(method + ": " + reason.replaceAll("\\p{Cntrl}", " "), null, false, false);
    this.code = code;
  }

  public boolean refusedParameters() {
    return code == INVALID_PARAMETERS;
  }

  /** Whether the node, a gateway in front of it or this client gave up waiting. */
  @Internal
  public boolean timedOut() {
    return code == TIMED_OUT;
  }

  boolean overloaded() {
    return code == OVERLOADED;
  }
}
