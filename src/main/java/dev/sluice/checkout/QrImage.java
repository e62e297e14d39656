package dev.sluice.checkout;

/** Renders the checkout's QR code as a standalone SVG image. */
public final class QrImage {
  private QrImage() {}

  public static String svg(String text) {
    QrCode code = QrCode.of(text);
    return """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" shape-rendering="crispEdges">\
        <rect width="100%%" height="100%%" fill="#fff"/><path d="%s"/></svg>"""
        .formatted(code.size(), code.size(), code.path());
  }
}
