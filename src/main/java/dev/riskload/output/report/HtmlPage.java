package dev.riskload.output.report;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.riskload.numeric.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The results of a run as one HTML page, which needs no other file and makes no request. */
public final class HtmlPage {
  private static final String FOLDER = "/dev/riskload/report/";

  /** The version is that of the dependency in pom.xml. */
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  private HtmlPage() {}

  /** {@code heading} holds what the template says of the run. */
  public static String of(Map<String, String> heading, List<Section> sections) {
    String library = resource(ECHARTS);
    String script = resource(FOLDER + "report.js");
    Map<String, Object> page = new HashMap<>(heading);
    page.put("sections", sections.stream().filter(Section::hasContents).toList());
    page.put("css", resource(FOLDER + "report.css"));
    page.putAll(Map.of("library", library, "libraryHash", hash(library)));
    page.putAll(Map.of("script", script, "scriptHash", hash(script)));
    var html = new StringWriter(2 * library.length());
    new DefaultMustacheFactory()
        .compile(new StringReader(resource(FOLDER + "report.mustache")), "report")
        .execute(html, page);
    return html.toString();
  }

  /** The page's security policy lets only the scripts with these hashes run. */
  private static String hash(String script) {
    return Base64.getEncoder()
        .encodeToString(Digests.sha256().digest(script.getBytes(StandardCharsets.UTF_8)));
  }

  private static String resource(String name) {
    try (InputStream stream =
        Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
