package dev.riskload.input;

/**
 * Where something was read.
 *
 * @param line counted from 1; 0 for a whole file or a command-line option
 */
public record Place(String source, long line) {
  public static Place of(String source) {
    return new Place(source, 0);
  }

  /** {@code message} gives the cause and then the remedy. See {@link Words#format}. */
  public InputException error(String message, Object... values) {
    return new InputException(toString(), Words.format(message, values));
  }

  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}
