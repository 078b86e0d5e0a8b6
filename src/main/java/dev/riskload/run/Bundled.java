package dev.riskload.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Objects;
import java.util.Properties;

/** Files that the build puts in the jar. */
public final class Bundled {
  private Bundled() {}

  public static String version() {
    return properties("version.properties").getProperty("version", "unknown");
  }

  public static URL url(String name) {
    return Objects.requireNonNull(Bundled.class.getResource("/dev/riskload/" + name), name);
  }

  static Properties properties(String name) {
    try (InputStream stream = url(name).openStream()) {
      var properties = new Properties();
      properties.load(stream);
      return properties;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
