package dev.riskload.output.report;

import org.apache.commons.text.WordUtils;

/** Sentences for the terminal. */
public final class TerminalText {
  private static final int WIDTH = 100;
  private static final String INDENT = "  ";

  private TerminalText() {}

  /** Wrapped and indented, to stand under a table. */
  public static String remark(String text) {
    return INDENT + WordUtils.wrap(text, WIDTH - INDENT.length(), "\n" + INDENT, false) + "\n";
  }
}
