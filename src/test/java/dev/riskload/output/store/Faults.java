package dev.riskload.output.store;

import java.io.IOException;

/** Counts file operations, and spoils one of them. */
final class Faults {
  enum Kind {
    /** The process is killed: this operation and all later ones do nothing. */
    DEATH,
    /** This operation fails, and later ones work. */
    ERROR,
    /** This operation takes effect, but its reply is lost. */
    LOST_REPLY,
    /** From here on, whatever needs space fails. */
    FULL_DISK
  }

  interface Operation<T> {
    T run() throws IOException;
  }

  private Kind kind = Kind.ERROR;
  private long countdown = Long.MAX_VALUE;
  private boolean struck;

  synchronized void arm(Kind next, long operation) {
    kind = next;
    countdown = operation;
    struck = false;
  }

  /** Returns whether the fault was reached. */
  synchronized boolean disarm() {
    countdown = Long.MAX_VALUE;
    return struck;
  }

  /** One operation at a time, as on a name node. */
  synchronized <T> T perform(boolean needsSpace, Operation<T> operation) throws IOException {
    long left = countdown--;
    struck |= left == 0;
    if (left == 0 && kind == Kind.LOST_REPLY) {
      operation.run();
    }
    boolean fails =
        switch (kind) {
          case DEATH -> left <= 0;
          case ERROR, LOST_REPLY -> left == 0;
          case FULL_DISK -> left <= 0 && needsSpace;
        };
    if (fails) {
      throw new IOException("injected " + kind);
    }
    return operation.run();
  }
}
