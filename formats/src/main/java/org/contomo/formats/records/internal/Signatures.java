package org.contomo.formats.records.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Finds the bytes by which a format is known. */
public final class Signatures {
  private Signatures() {}

  /** Returns whether the bytes at a position spell a signature, one character a byte. */
  public static boolean at(byte[] head, int position, String signature) {
    return head.length >= position + signature.length()
        && new String(head, position, signature.length(), ISO_8859_1).equals(signature);
  }

  /** Returns whether a file begins with MATLAB's header, whose last letters give the byte order. */
  public static boolean isMat(byte[] head) {
    return at(head, 0, "MATLAB") && (at(head, 126, "IM") || at(head, 126, "MI"));
  }
}
