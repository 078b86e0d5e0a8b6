package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The addresses on which one process listens, from Linux's /proc. Nothing is connected to. */
final class Listeners {
  private static final String TCP_LISTEN = "0A";
  private static final int ADDRESS = 1;
  private static final int STATE = 3;
  private static final int INODE = 9;

  private Listeners() {}

  static boolean canBeRead() {
    return Files.isReadable(Path.of("/proc/self/net/tcp"));
  }

  static void assertLoopbackOnly(ProcessHandle process) throws IOException {
    assumeTrue(canBeRead(), "only Linux shows sockets in /proc");
    assertThat(of(Path.of("/proc", Long.toString(process.pid()))))
        .as("listeners of %s", process.info())
        .containsOnly("127.0.0.1");
  }

  private static List<String> of(Path process) throws IOException {
    Set<String> open = openFiles(process);
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = line.trim().split("\\s+", -1);
        if (fields[STATE].equals(TCP_LISTEN) && open.contains("socket:[" + fields[INODE] + "]")) {
          addresses.add(address(fields[ADDRESS]));
        }
      }
    }
    return addresses;
  }

  private static Set<String> openFiles(Path process) throws IOException {
    Set<String> targets = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          targets.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedMeanwhile) {
          // Then it is no listener.
        }
      }
    }
    return targets;
  }

  /** The kernel prints an address as 32-bit words in the machine's byte order, then the port. */
  private static String address(String field) throws IOException {
    var bytes = ByteBuffer.allocate(field.indexOf(':') / 2).order(ByteOrder.nativeOrder());
    for (int at = 0; bytes.hasRemaining(); at += 8) {
      bytes.putInt(Integer.parseUnsignedInt(field, at, at + 8, 16));
    }
    return InetAddress.getByAddress(bytes.array()).getHostAddress();
  }
}
