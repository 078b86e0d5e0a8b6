package dev.riskload.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Bytes to text. Only what the bytes themselves show is detected; a code page is never guessed. */
public final class TextDecoder {
  private TextDecoder() {}

  /**
   * The text, with every line ending as {@code \n}.
   *
   * @param charset used unless the bytes are marked as UTF-8 or are UTF-16
   * @param remedy what to tell the user if the bytes do not fit
   */
  public static String decode(byte[] bytes, String source, Charset charset, String remedy) {
    Charset actual = evident(bytes).orElse(charset);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CoderResult result = actual.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
    String decoded = text.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    if (decoded.indexOf('\0') >= 0 || decoded.startsWith("PK\3\4")) {
      throw Place.of(source).error("this is not a text file. Save it as plain text in UTF-8.");
    }
    if (result.isError()) {
      long line = decoded.chars().filter(c -> c == '\n').count() + 1;
      throw new Place(source, line)
          .error("this line is not valid " + actual.name() + ". " + remedy);
    }
    // DOS programs may end a file with Ctrl-Z.
    return decoded.replaceAll("\\A\uFEFF+|\\x1A\\z", "");
  }

  private static Optional<Charset> evident(byte[] bytes) {
    if (bytes.length < 3) {
      return Optional.empty();
    }
    int first = bytes[0] & 0xff;
    int second = bytes[1] & 0xff;
    if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return first == 0xef && second == 0xbb ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
  }
}
