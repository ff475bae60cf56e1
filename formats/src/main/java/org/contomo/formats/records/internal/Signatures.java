package org.contomo.formats.records.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Finds the bytes by which a format is known. */
final class Signatures {
  private Signatures() {}

  /** Returns whether the bytes at a position spell a signature, one character a byte. */
  static boolean at(byte[] head, int position, String signature) {
    return head.length >= position + signature.length()
        && new String(head, position, signature.length(), ISO_8859_1).equals(signature);
  }
}
