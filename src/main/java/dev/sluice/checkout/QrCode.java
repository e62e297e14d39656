package dev.sluice.checkout;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;

/**
 * A QR code as an SVG path, with one unit for each module (square).
 *
 * @param size the length of a side, including the blank margin that scanners need
 */
record QrCode(int size, String path) {
  private static final int MARGIN_MODULES = 4;

  static QrCode of(String text) {
    ByteMatrix modules = encode(text);
    StringBuilder path = new StringBuilder();
    for (int y = 0; y < modules.getHeight(); y++) {
      int run = 0;
      for (int x = 0; x <= modules.getWidth(); x++) {
        if (x < modules.getWidth() && modules.get(x, y) == 1) {
          run++;
        } else if (run > 0) {
          path.append('M').append(x - run + MARGIN_MODULES).append(' ').append(y + MARGIN_MODULES);
          path.append('h').append(run).append("v1h-").append(run).append('z');
          run = 0;
        }
      }
    }
    return new QrCode(modules.getWidth() + 2 * MARGIN_MODULES, path.toString());
  }

  /**
   * Uses the lowest error correction, which gives the largest modules: a code on a screen is not
   * damaged.
   */
  private static ByteMatrix encode(String text) {
    try {
      return Encoder.encode(text, ErrorCorrectionLevel.L).getMatrix();
    } catch (WriterException e) {
      throw new IllegalArgumentException("too long for a QR code: " + text, e);
    }
  }
}
