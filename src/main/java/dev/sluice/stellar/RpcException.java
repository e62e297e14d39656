package dev.sluice.stellar;

/** An RPC call got no usable response. The node may still have acted on the request. */
public final class RpcException extends RuntimeException {
  static final int NO_RESPONSE = 0;
  private static final int INVALID_PARAMETERS = -32602;

  private final int code;

  RpcException(String method, int code, String reason) {
    super(method + ": " + reason.replaceAll("\\p{Cntrl}", " "), null, false, false);
    this.code = code;
  }

  public boolean refusedParameters() {
    return code == INVALID_PARAMETERS;
  }
}
