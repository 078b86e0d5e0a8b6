package dev.riskload.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Bytes to text, with every line ending as {@code \n}. */
final class TextDecoder {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private TextDecoder() {}

  /**
   * The text, less any byte-order mark.
   *
   * @param stated used unless the bytes are marked as UTF-8 or are UTF-16. With none, text that is
   *     not UTF-8 is read in Windows's western code page, with a warning
   */
  static String decode(
      byte[] bytes, String source, @Nullable Charset stated, Consumer<String> warnings) {
    Optional<Charset> known = evident(bytes).or(() -> Optional.ofNullable(stated));
    Charset charset = known.orElse(StandardCharsets.UTF_8);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
    String decoded = text.flip().toString();
    if (result.isError()) {
      var place = new Place(source, decoded.chars().filter(c -> c == '\n').count() + 1);
      if (known.isPresent()) {
        throw place.error("this line is not valid %s. Save the file as UTF-8.", charset.name());
      }
      warnings.accept(
          place
              + ": this line is not UTF-8, so the file is read as windows-1252. If it is not, save it as UTF-8, or give a table its `encoding`.");
      decoded = new String(bytes, WINDOWS);
    }
    if (decoded.indexOf('\0') >= 0) {
      throw Place.of(source)
          .error(
              "this is not a text file. Save it as plain text in UTF-8; a table may also be a workbook or Parquet.");
    }
    // DOS programs may end a file with Ctrl-Z.
    int end = decoded.endsWith("\032") ? decoded.length() - 1 : decoded.length();
    int start = decoded.startsWith("\uFEFF") ? 1 : 0;
    return decoded.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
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
