package dev.riskload.output.store;

import java.io.IOException;

/** Another run holds the job and date. The message is complete. */
public final class BusyException extends IOException {
  private static final long serialVersionUID = 1;

  public BusyException(String message) {
    super(message);
  }
}
