package dev.riskload.numeric;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256, for stream keys and input checksums. */
public final class Digests {
  private Digests() {}

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime provides SHA-256", e);
    }
  }
}
