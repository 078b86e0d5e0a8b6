package dev.riskload.input;

import dev.riskload.numeric.Digests;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The files that a job reads. Each is read once, so its checksum is of the bytes that were used.
 */
public final class Inputs {
  private static final int MAX_MEGABYTES = 128;

  private final Map<String, byte[]> contents = new LinkedHashMap<>();

  /** {@code namedAt} is blamed if the file cannot be read. */
  public byte[] read(Location file, Place namedAt) {
    return contents.computeIfAbsent(file.absolute(), unused -> load(file, namedAt));
  }

  /** The SHA-256 of each file read, by its absolute location. */
  public Map<String, String> checksums() {
    Map<String, String> checksums = new LinkedHashMap<>();
    contents.forEach(
        (file, bytes) -> checksums.put(file, HexFormat.of().formatHex(Digests.sha256(bytes))));
    return checksums;
  }

  private static byte[] load(Location file, Place namedAt) {
    try (InputStream stream = file.open()) {
      byte[] bytes = stream.readNBytes(MAX_MEGABYTES << 20);
      if (stream.read() >= 0) {
        throw namedAt.error(
            file
                + " is larger than "
                + MAX_MEGABYTES
                + " MB. Keep only the rows that the job uses.");
      }
      return bytes;
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw namedAt.error(
          "there is no file "
              + file
              + ". Correct the path; inside a job, paths are relative to the job file.");
    } catch (AccessDeniedException e) {
      throw namedAt.error("there is no permission to read " + file + ". Make it readable.");
    } catch (IOException e) {
      throw namedAt.error(
          "cannot read " + file + " (" + Words.reason(e) + "). Name a readable file.");
    }
  }
}
