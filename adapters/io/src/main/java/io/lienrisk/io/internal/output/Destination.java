package io.lienrisk.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * Where a result goes: a stream, or a file that is replaced only on {@link #commit}, so that a run
 * that fails or is killed leaves the old one whole.
 */
public final class Destination implements AutoCloseable {
  private interface Step {
    void run() throws IOException;
  }

  private final String name;
  private final Writer writer;
  private final Step commit;
  private final Step discard;

  private Destination(String name, Writer writer, Step commit, Step discard) {
    this.name = name;
    this.writer = writer;
    this.commit = commit;
    this.discard = discard;
  }

  /** A stream that stays open. */
  public static Destination of(String name, Writer writer) {
    return new Destination(name, writer, () -> {}, () -> {});
  }

  public static Destination of(Path file) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe cannot be replaced, only written to.
        Writer direct = Files.newBufferedWriter(file, StandardOpenOption.WRITE);
        return new Destination(file.toString(), direct, () -> {}, direct::close);
      }
      return replacing(
          file.toString(), Files.exists(file) ? file.toRealPath() : file.toAbsolutePath());
    } catch (IOException e) {
      throw new OutputException(file.toString(), e);
    }
  }

  private static Destination replacing(String name, Path target) throws IOException {
    Path draft = target.resolveSibling(".lienrisk-" + UUID.randomUUID() + ".tmp");
    FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    draft.toFile().deleteOnExit();
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    return new Destination(
        name,
        new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8)),
        () -> {
          channel.force(true);
          channel.close();
          Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        },
        () -> {
          channel.close();
          Files.deleteIfExists(draft);
        });
  }

  public void print(CharSequence text) {
    attempt(() -> writer.append(text));
  }

  /** Makes what was written the result. */
  public void commit() {
    attempt(writer::flush);
    attempt(commit);
  }

  @Override
  public void close() {
    attempt(discard);
  }

  private void attempt(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new OutputException(name, e);
    }
  }
}
